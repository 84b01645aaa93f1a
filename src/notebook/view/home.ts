/** The first page: the notebooks on disk, the gallery, and what this browser keeps. */
import type { Listing } from '../../cli/notebook/protocol.js';
import { GALLERY, type Example } from '../gallery.js';
import type { BrowserNotebooks, StoredNotebook } from '../storage/browser-notebooks.js';
import { removeSharedFile, sharedFiles } from '../storage/data-files.js';
import { hashOf } from '../storage/folder.js';
import { fileList } from './data-list.js';
import { button, element, fill, iconButton } from './dom.js';
import { typeset } from './math.js';
import { notify } from './notices.js';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export interface HomeOptions {
  readonly stored: BrowserNotebooks;
  readonly listing?: Listing;
  /** Absent if no new file can be made. */
  readonly saveToDisk?: (notebook: StoredNotebook) => void;
}

function card({ id, name, summary, formula }: Example): HTMLElement {
  const teaser = element(
    'span',
    { class: 'teaser', 'aria-hidden': 'true' },
    typeset(`\\displaystyle ${formula}`),
  );
  const link = { class: 'card', href: `#gallery/${id}` };
  return element('a', link, teaser, element('strong', {}, name), element('span', {}, summary));
}

function diskList({ path, only, notebooks }: Listing): HTMLElement {
  const rows = notebooks.map(({ path, changed }) =>
    element(
      'li',
      {},
      element('a', { href: hashOf(path) }, path),
      element('span', 'hint', changed ? WHEN.format(changed) : 'not yet written'),
    ),
  );
  const none = rows.length === 0 && element('p', 'hint', 'No .dsg file is here yet.');
  const heading = element('h2', {}, 'On disk ', element('code', 'hint', path));
  return element(
    'section',
    {},
    heading,
    none || element('ul', 'notebooks', ...rows),
    !only && element('a', { href: '#new' }, '+ New file'),
  );
}

function sharedList(): HTMLElement {
  const section = element('section', 'data');
  const remove = (file: File): void => {
    if (confirm(`Remove ${file.name} for good, from every notebook that shares it?`))
      void removeSharedFile(file.name).then(refresh);
  };
  const refresh = async (): Promise<void> =>
    fill(
      section,
      ...fileList('Data files that older notebooks share', await sharedFiles(), remove),
    );
  void refresh();
  return section;
}

function storedList({ stored, saveToDisk }: HomeOptions): HTMLElement {
  const section = element('section');
  const row = (notebook: StoredNotebook): HTMLElement => {
    const { id, name, changed } = notebook;
    const remove = (): void => {
      const latest = stored.open(id) ?? notebook;
      const files = stored.dataOf(id).clear();
      const undo = (): void => {
        const data = stored.dataOf(
          stored.save(latest, stored.hasChangedElsewhere(id) ? undefined : id),
        );
        void files.then((all) => all.forEach((file) => void data.add(file)));
        refresh();
      };
      stored.remove(id);
      refresh();
      notify(`“${name}” was deleted.`, { undo });
    };
    return element(
      'li',
      {},
      element('a', { href: `#notebook/${id}` }, name),
      element('span', 'hint', stored.unsaved.has(id) ? 'not saved' : WHEN.format(changed || 0)),
      saveToDisk && button('Save to disk', () => saveToDisk(notebook), 'link'),
      iconButton('remove', `Delete ${name}`, remove),
    );
  };
  const refresh = (): void => {
    const rows = stored.list().map(row);
    section.hidden = rows.length === 0;
    fill(section, element('h2', {}, 'In this browser'), element('ul', 'notebooks', ...rows));
  };
  refresh();
  return section;
}

export function homeView(options: HomeOptions): HTMLElement {
  const blank = element(
    'a',
    { class: 'card blank', href: '#new' },
    element('span', { class: 'teaser', 'aria-hidden': 'true' }, '+'),
    element('strong', {}, 'New notebook'),
    element('span', {}, 'Or drop a .dsg script or a data file anywhere on this page.'),
  );
  return element(
    'main',
    'home',
    element('h1', {}, 'A notebook for Clifford algebra'),
    element(
      'p',
      'lead',
      'Prove identities in every dimension, find exact Padé approximants, and accelerate sequences. It all runs in this browser.',
    ),
    options.listing && diskList(options.listing),
    element('h2', {}, 'Gallery'),
    element('div', 'gallery', ...GALLERY.map(card), blank),
    storedList(options),
    sharedList(),
    element('footer', {}, element('a', { href: 'licenses.txt' }, 'Licences')),
  );
}
