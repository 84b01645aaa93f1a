import type { DataFiles } from '../storage/data-files.js';
import { element, iconButton, type Child } from './dom.js';
import { notify } from './notices.js';
import { download } from './transfer.js';

function sizeOf({ size }: File): string {
  if (size < 1000) return `${size} B`;
  return size < 1e6 ? `${(size / 1e3).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

export function fileList(
  title: string,
  files: readonly File[],
  remove: (file: File) => void,
): Child[] {
  const items = files.map((file) =>
    element(
      'li',
      {},
      element('code', {}, file.name),
      element('span', 'hint', sizeOf(file)),
      iconButton('download', `Download ${file.name}`, () => download(file.name, file)),
      iconButton('close', `Remove ${file.name}`, () => remove(file)),
    ),
  );
  return items.length > 0 ? [element('h2', {}, title), element('ul', {}, ...items)] : [];
}

/** The files that `load` can read; nothing if there are none. */
export function dataList(data: DataFiles): Child[] {
  return fileList('Data files', [...data.files.values()], (file) => {
    void data.remove(file.name);
    notify(`${file.name} was removed.`, { undo: () => void data.add(file) });
  });
}
