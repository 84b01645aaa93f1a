/** Text on its way out of the page, and files on their way in. */
import { button, element } from './dom.js';
import { notify } from './notices.js';

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The older way, for a page that is served without https and so has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return isCopied;
}

export function copyButton(label: string, text: string): HTMLButtonElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      if (!copyByCommand(text)) return notify('The browser did not allow copying.');
    }
    node.textContent = 'Copied';
    setTimeout(() => (node.textContent = label), 1200);
  };
  const node = button(label, () => void copy());
  return node;
}

export function chooseFiles(receive: (files: File[]) => void): void {
  const input = element('input', { type: 'file', multiple: 'multiple' });
  input.addEventListener('change', () => receive([...(input.files ?? [])]));
  input.click();
}

export function acceptDrops(receive: (files: File[]) => void): void {
  const setHovering = (event: DragEvent, isHovering: boolean): boolean => {
    const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
    if (hasFiles) event.preventDefault();
    document.body.classList.toggle('dropping', hasFiles && isHovering);
    return hasFiles;
  };
  addEventListener('dragover', (event) => setHovering(event, true));
  addEventListener('dragleave', (event) => setHovering(event, event.relatedTarget !== null));
  addEventListener('drop', (event) => {
    if (setHovering(event, false)) receive([...(event.dataTransfer?.files ?? [])]);
  });
}
