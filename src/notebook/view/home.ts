/** The first page: the gallery, and the notebooks that this browser keeps. */
import { GALLERY, type Example } from '../gallery.js';
import type { BrowserNotebooks, StoredNotebook } from '../storage/browser-notebooks.js';
import { element, fill, iconButton } from './dom.js';
import { typeset } from './math.js';
import { notify } from './notices.js';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function card({ id, name, summary, formula }: Example): HTMLElement {
  const teaser = element(
    'span',
    { class: 'teaser', 'aria-hidden': 'true' },
    typeset(`\\displaystyle ${formula}`),
  );
  const link = { class: 'card', href: `#gallery/${id}` };
  return element('a', link, teaser, element('strong', {}, name), element('span', {}, summary));
}

function storedList(stored: BrowserNotebooks): HTMLElement {
  const section = element('section');
  const row = (notebook: StoredNotebook): HTMLElement => {
    const { id, name, changed } = notebook;
    const remove = (): void => {
      const latest = stored.open(id) ?? notebook;
      const undo = (): void => {
        stored.save(latest, stored.hasChangedElsewhere(id) ? undefined : id);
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
      iconButton('remove', `Delete ${name}`, remove),
    );
  };
  const refresh = (): void => {
    const rows = stored.list().map(row);
    section.hidden = rows.length === 0;
    fill(section, element('h2', {}, 'Your notebooks'), element('ul', 'notebooks', ...rows));
  };
  refresh();
  return section;
}

export function homeView(stored: BrowserNotebooks): HTMLElement {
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
    element('h2', {}, 'Gallery'),
    element('div', 'gallery', ...GALLERY.map(card), blank),
    storedList(stored),
    element('footer', {}, element('a', { href: 'licenses.txt' }, 'Licences')),
  );
}
