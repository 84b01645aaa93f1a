import { expect, onTestFinished, test, vi } from 'vitest';
import { BrowserNotebooks } from '../../src/notebook/storage/browser-notebooks.js';

// Browsers hold records of this form, so every later release must read it.
test('a stored notebook opens whole', () => {
  const record = '{"name":"thirds","script":"# %%\\nx = 1/3\\n","changed":1700000000000}';
  const storage = { 'designant.notebook.abc': record, getItem: (key) => storage[key] ?? null };
  vi.stubGlobal('localStorage', storage);
  onTestFinished(() => void vi.unstubAllGlobals());
  const stored = new BrowserNotebooks(() => undefined);
  const notebook = { id: 'abc', name: 'thirds', script: '# %%\nx = 1/3\n', changed: 1.7e12 };
  expect(stored.list()).toEqual([notebook]);
  expect(stored.open('abc')).toEqual(notebook);
});
