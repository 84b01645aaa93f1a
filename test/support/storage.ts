import { onTestFinished, vi } from 'vitest';
import { readScript } from '../../src/notebook/script.js';
import { BrowserNotebooks } from '../../src/notebook/storage/browser-notebooks.js';

/** The notebooks that the page finds in a `localStorage` with these items. */
export function openStoredNotebooks(items: Record<string, string>) {
  vi.stubGlobal('localStorage', { ...items, getItem: (key) => items[key] ?? null });
  onTestFinished(() => void vi.unstubAllGlobals());
  const notebooks = new BrowserNotebooks(() => undefined).list();
  return notebooks.map(({ name, script }) => ({ name, cells: readScript(script) }));
}

/** For `page.evaluate`: fills the browser's storage from test/released/fixtures/storage.json. */
export async function fillStorage({
  localStorage: items,
  indexedDB: { name, version, store, records },
}) {
  for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    const files = opening.result.createObjectStore(store);
    for (const { key, file } of records) {
      const bytes = Uint8Array.from(atob(file.base64), (character) => character.charCodeAt(0));
      files.put(new File([bytes], file.name, file), key);
    }
  };
  await new Promise((resolve, reject) =>
    Object.assign(opening, { onsuccess: resolve, onerror: reject }),
  );
  opening.result.close();
}
