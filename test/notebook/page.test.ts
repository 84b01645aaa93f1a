// The built page in Chromium, served by the command's own server.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { workspaceApi } from '../../src/cli/notebook/api.js';
import { Workspace } from '../../src/cli/notebook/workspace.js';
import { servePage } from '../../src/cli/server.js';
import { fillStorage } from '../support/storage.js';
import { findChromium, launchChromium } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { findFirefox, openFirefox } from '../support/firefox.js';
import { hasTool } from '../support/tools.js';

const chromium = findChromium();
const firefox = findFirefox();
const FOREVER = 'sum([sum([mod(j*k, 7) for j in 1..100000]) for k in 1..100000])';
let folder, server, browser, address, shared;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'designant-'));
  const build = ['node_modules/vite/bin/vite.js', 'build', '--outDir', join(folder, 'some/path')];
  await promisify(execFile)(process.execPath, build, {
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (!chromium) return;
  // Under a sub-path, as on a static host.
  writeFileSync(join(folder, 'index.html'), '');
  server = await servePage(folder, 0);
  address = `http://127.0.0.1:${server.address().port}/some/path/`;
  browser = await launchChromium(chromium);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

/** A browser's profile, with the faults of its pages: errors, and requests for anything from elsewhere. */
async function newProfile(options = {}) {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await browser.newContext({ permissions, ...options });
  const profile = { context, page: await context.newPage(), faults: [], home: '' };
  const { faults } = profile;
  context.setDefaultTimeout(60_000);
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on(
    'request',
    (request) => request.url().startsWith(profile.home) || faults.push(request.url()),
  );
  return profile;
}

/** A window takes longer to open than most tests, so they share one, whose storage is emptied after each. */
async function visit(hash = '', { before, at = `${address}index.html`, ...options } = {}) {
  const isOwn = before || at.startsWith('file:') || Object.keys(options).length > 0;
  const profile = isOwn ? await newProfile(options) : (shared ??= await newProfile());
  const { context, page, faults } = profile;
  profile.home = new URL('.', at).href;
  onTestFinished(async () => {
    if (isOwn) await context.close();
    else {
      for (const other of context.pages()) if (other !== page) await other.close();
      await page.goto('about:blank');
      const tools = await context.newCDPSession(page);
      const [origin, storageTypes] = [new URL(at).origin, 'local_storage,indexeddb'];
      await tools.send('Storage.clearDataForOrigin', { origin, storageTypes });
    }
    expect(faults.splice(0)).toEqual([]);
  });
  if (before) await context.addInitScript(before);
  await page.goto(at + hash);
  await page.locator('main').waitFor();
  return page;
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const editor = (page, number) => page.getByLabel(`Code of cell ${number}`, { exact: true });
const cell = (page, number) => page.getByRole('group', { name: `Cell ${number}`, exact: true });
const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 25 });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const sources = (page) => page.locator('.code .cm-content').allInnerTexts();
/** Each result: its LaTeX if it is typeset, and else its text. */
const results = (scope) =>
  scope
    .locator('.result > :first-child')
    .evaluateAll((nodes) =>
      nodes.map(
        (node) =>
          node.querySelector('annotation')?.textContent.replace('\\displaystyle ', '') ??
          node.innerText,
      ),
    );

async function settled(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.locator('.cells[aria-busy=false]').waitFor();
}

async function enter(page, text) {
  await page.keyboard.insertText(text);
  await page.keyboard.press('Shift+Enter');
}

async function rewrite(page, number, text) {
  await editor(page, number).press('Control+a');
  await page.keyboard.insertText(text);
}

async function open(page, name, contents) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open')]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(contents) });
}

async function drop(page, name, contents) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(contents)]],
  );
  await page.locator('.cm-content, main').last().dispatchEvent('drop', { dataTransfer });
}

async function downloaded(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.keyboard.press('Control+s'),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

/** A folder with these files, served as `designant notebook` would serve `path` in it. */
async function onDisk(files, path = '') {
  const root = mkdtempSync(join(folder, 'work-'));
  const write = (name, text) => writeFileSync(join(root, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const api = workspaceApi(new Workspace(join(root, path)), 'secret');
  const own = await servePage(join(folder, 'some/path'), 0, false, api);
  onTestFinished(() => void own.close());
  const read = (name) => readFileSync(join(root, name), 'utf8');
  return { root, read, write, at: `http://127.0.0.1:${own.address().port}/?token=secret` };
}

async function exported(page, choice) {
  await press(page, 'Export');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, choice)]);
  return readFileSync(await download.path());
}

test('the build has woff2 fonts alone, and the licences of what it bundles', () => {
  const endings = readdirSync(join(folder, 'some/path/assets')).map((file) =>
    file.split('.').pop(),
  );
  expect(new Set(endings)).toEqual(new Set(['woff2', 'js', 'css', 'svg']));
  const licences = readFileSync(join(folder, 'some/path/licenses.txt'), 'utf8');
  for (const name of ['katex', '@codemirror/view', 'fraction.js', 'ganja.js', '@observablehq/plot'])
    expect(licences).toContain(`==== ${name} `);
});

test.skipIf(!firefox)('in Firefox a file opens, is saved, and runs on its data', async () => {
  const script = 'vectors a; verify a*a == a·a; plotConvergence([1]); load("d.csv")[0]\n';
  const { at, read } = await onDisk({ 'a.dsg': script, 'd.csv': '4\n5\n' }, 'a.dsg');
  const tab = await openFirefox(firefox, mkdtempSync(join(folder, 'profile-')));
  const count = (selector) => tab.evaluate(`document.querySelectorAll('${selector}').length`);
  await tab.goTo(at);
  await eventually(() => count('.cm-content')).toBe(1);
  await tab.evaluate("document.querySelector('.cm-content').focus()");
  await tab.type('\ue010+1');
  await eventually(() => read('a.dsg')).toBe(script.replace('\n', '+1\n'));
  await tab.evaluate("document.querySelector('.bar .icon-run').click()");
  const value = () => tab.evaluate("document.querySelector('annotation')?.textContent");
  await eventually(value).toBe('\\displaystyle 5');
  expect(await count('.proved, .picture')).toBe(2);
});

describe.skipIf(!chromium)('in Chromium', () => {
  test('the gallery runs, with its verdicts and pictures, and fits a narrow dark window', async () => {
    const page = await visit('', { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    const pictures = [];
    const verdicts = [];
    for (const name of ['misprint', 'denominator', 'Eigenvalues', 'Gregory', 'rotation']) {
      await page.getByRole('link', { name }).click();
      await cell(page, 1).waitFor();
      await settled(page);
      expect(await page.locator('.error, .note, .code:not([data-state=done])').count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      verdicts.push(...(await page.locator('.verdict').allInnerTexts()));
      const decoded = (images) =>
        Promise.all(images.map((image) => image.decode().then(() => image.alt)));
      pictures.push((await page.locator('img').evaluateAll(decoded)).length);
      await page.getByRole('link', { name: 'Gallery' }).click();
    }
    expect(pictures).toEqual([0, 1, 1, 2, 2]);
    expect(verdicts[0]).toMatch(/refuted\s+Counterexample\s+algebra Cl.*Left side.*Right side/s);
    expect(verdicts[1]).toMatch(/proved in every dimension.*Assuming.*c2 is invertible/s);
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test('what the release stored opens and runs', async () => {
    const stored = JSON.parse(readFileSync('test/released/fixtures/storage.json', 'utf8'));
    const context = await browser.newContext();
    onTestFinished(() => context.close());
    const page = await context.newPage();
    // A page of the same origin that is not the notebook, so that the storage is there before it.
    await page.goto(`${address}licenses.txt`);
    await page.evaluate(fillStorage, stored);
    await page.goto(`${address}index.html`);
    await page.getByRole('link', { name: stored.notebook.name }).click();
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual([
      '1 - \\frac{3}{2} z + \\frac{5}{8} z^{2}',
      '\\frac{1}{5} e_{1} + \\frac{2}{5} e_{2}',
    ]);
  });

  test('a file is saved as it is typed, and follows the disk', async () => {
    const { at, read, write } = await onDisk(
      { 'a.dsg': 'load("d.csv")[0]\r\n', 'd.csv': '4\n5\n' },
      'a.dsg',
    );
    const page = await visit('', { at });
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual(['4']);
    write('d.csv', '6\n7\n');
    await eventually(() => cell(page, 1).innerText()).toContain('Out of date');
    await rewrite(page, 1, 'load("d.csv")[1]');
    await eventually(() => read('a.dsg')).toBe('load("d.csv")[1]\r\n');
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual(['7']);
    write('a.dsg', 'load("d.csv")[1]\n\n# %%\nload("none.csv")\n');
    await page.getByText('has changed on disk, and was loaded again').waitFor();
    expect(await results(page)).toEqual(['7']);
    await press(page, 'Run all');
    await page.locator('.error').getByText('no such file beside the notebook').waitFor();
  });

  test('when the page and the disk both change, neither is lost', async () => {
    const { at, root, read, write } = await onDisk({ 'a.dsg': '1\n' });
    const page = await visit('#file/a.dsg', { at });
    // So that the page learns of the change only by writing.
    const clash = async (theirs, mine) => {
      await page.route('**/api/file?*', (route) => (write('a.dsg', theirs), route.continue()), {
        times: 1,
      });
      await rewrite(page, 1, mine);
      await page.getByText('while you were editing').waitFor();
      expect(read('a.dsg')).toBe(theirs);
    };
    await clash('theirs\n', 'mine');
    await press(page, 'Overwrite the file');
    await eventually(() => read('a.dsg')).toBe('mine\n');
    rmSync(join(root, 'a.dsg'));
    await press(page, 'Save it again');
    await eventually(() => readdirSync(root)).toEqual(['a.dsg']);
    await clash('second\n', 'kept');
    await press(page, 'Load the file');
    await eventually(() => sources(page)).toEqual(['second']);
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.getByRole('link', { name: 'a (unsaved changes)' }).click();
    await eventually(() => sources(page)).toEqual(['kept']);
  });

  test('a folder takes new notebooks, and those that the release stored', async () => {
    const stored = JSON.parse(readFileSync('test/released/fixtures/storage.json', 'utf8'));
    const { at, root, read } = await onDisk({ 'Untitled.dsg': 'old\n' });
    const page = await visit('#new', { at });
    await page.keyboard.insertText('2');
    await page.waitForURL(/Untitled%202/);
    await page.getByLabel('Name of the notebook').fill('two');
    await page.keyboard.press('Enter');
    await page.waitForURL(/two/);
    expect([read('Untitled.dsg'), read('two.dsg')]).toEqual(['old\n', '2\n']);
    await page.evaluate(fillStorage, stored);
    await page.getByRole('link', { name: 'Gallery' }).click();
    await press(page, 'Save to disk');
    await page.getByText('Saved as').waitFor();
    const { stdout } = await runCli(['run', join(root, 'Padé notes/Padé notes.dsg')]);
    expect(stdout.trim().split('\n')).toEqual(stored.notebook.results);
  });

  test('each notebook in the browser has its own data files', async () => {
    const page = await visit();
    const addresses = [];
    for (const value of ['1', '2']) {
      await drop(page, 'data.csv', `${value}\n`);
      await eventually(() => results(page)).toHaveLength(1);
      addresses.push(page.url());
      await page.getByRole('link', { name: 'Gallery' }).click();
      await page.locator('.home').waitFor();
    }
    await page.reload();
    await page.goto(addresses[0]);
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual(['\\begin{pmatrix} 1 \\end{pmatrix}']);
  });

  test('a proof shows its grounds and steps, a polynomial its terms, and a warning itself', async () => {
    const page = await visit('#new');
    await enter(page, 'noncommuting a, b; assume a*b == b*a; explain a*b*a == a*a*b');
    await enter(page, 'sum([z^k/3^(40*k) for k in 0..3]); pade([1, 0, 1], 1, 1)');
    await settled(page);
    expect(await page.locator('.verdict').innerText()).toMatch(
      /proved.*Given\s+a\*b == b\*a.*Method/s,
    );
    expect(await page.locator('.steps .katex').count()).toBeGreaterThan(0);
    const keywords = await cell(page, 1).locator('.token-keyword').allInnerTexts();
    expect(keywords).toEqual(['noncommuting', 'assume', 'explain']);
    expect(await page.locator('.terms').innerText()).toMatch(/^\+ .*z +≈ +8\.2252633e-20$/m);
    expect(await page.locator('.caution').innerText()).toMatch(/^Warning: (?!warning)/);
  });

  test('the exports stand alone', async () => {
    const page = await visit('#new');
    const tag = '</style></pre><script>alert(1)</script>';
    await enter(page, `print("${tag}"); 3^500; plotConvergence([1, 1/10])`);
    await settled(page);
    const file = join(folder, 'exported.html');
    writeFileSync(file, await exported(page, 'Web page (.html)'));
    const files = unzipSync(await exported(page, 'LaTeX (.tex)'));
    expect(Object.keys(files)).toEqual(['notebook.tex', 'figure-1.png']);
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    if (hasTool('pdflatex'))
      await promisify(execFile)('pdflatex', ['-halt-on-error', 'notebook.tex'], { cwd: folder });

    const alone = await visit('', { at: pathToFileURL(file).href });
    expect(await alone.locator('script, link, button').count()).toBe(0);
    expect(await alone.locator('main').textContent()).toContain(String(3n ** 500n));
    expect((await results(alone))[0]).toBe(tag);
    const fonts = await alone.evaluate(
      async () => (await document.fonts.load('1em KaTeX_Main')).length,
    );
    expect(fonts).toBe(1);
    await alone.locator('img').evaluate((image) => image.decode());
  });

  test('results are typeset, folded, and copied whole', async () => {
    const page = await visit('#new');
    await enter(page, 'algebra Cl(2); (1 + 2*e12)^-1; 3^500');
    await settled(page);
    const latex = '\\frac{1}{5} - \\frac{2}{5} e_{12}';
    expect((await results(page))[0]).toBe(latex);
    const [first, second] = await page.locator('.result').all();
    await first.hover();
    await press(first, 'Copy LaTeX');
    expect(await clipboard(page)).toBe(latex);
    expect(await second.innerText()).toMatch(/209\smore\sdigits/);
    await second.hover();
    await press(second, 'Copy text');
    expect(await clipboard(page)).toBe(String(3n ** 500n));
    await press(second, 'Show all digits');
    expect(await second.innerText()).toContain(String(3n ** 500n));
  });

  test('huge results, and very many, stay small on the page and hide no failure', async () => {
    const page = await visit('#new');
    await enter(page, `0..200000; 10^500000; ${'1;'.repeat(500)} verify 1 == 2; oops`);
    await settled(page);
    const shown = await page.locator('.output').first().innerText();
    expect(shown.length).toBeLessThan(5000);
    expect(shown).toMatch(/453 more results, 1 refuted.*oops is not defined/s);
  });

  test('Stop ends the work, and what was defined before can still be used', async () => {
    const page = await visit('#new');
    await enter(page, 'x = 6');
    await enter(page, `y = 7; y; ${FOREVER}`);
    await eventually(() => results(page)).toEqual(['7']);
    const [worker] = page.workers();
    await page.keyboard.type('x*y');
    await Promise.all([new Promise((closed) => worker.on('close', closed)), press(page, 'Stop')]);
    await eventually(() => cell(page, 2).innerText()).toContain('Stopped');
    await editor(page, 3).press('Control+Enter');
    await eventually(() => results(page)).toEqual(['7', '42']);
  });

  test('an edit marks results as out of date, and an error leads to its place', async () => {
    const page = await visit('#new');
    await enter(page, 'f(t) = 1/(t - 1)');
    await enter(page, 'f(2)');
    await settled(page);
    await rewrite(page, 1, '# moved\nf(t) = 1/(t - 2)');
    await eventually(() => cell(page, 2).innerText()).toContain('Out of date');
    await editor(page, 2).press('Control+Enter');
    await settled(page);
    expect(await page.locator('.error pre').innerText()).toBe('f(t) = 1/(t - 2)\n          ^^^^^');
    const place = page.locator('.error button');
    expect(await place.innerText()).toBe('Line 2, column 11 of a cell above');
    await place.click();
    await page.keyboard.type('-');
    expect((await sources(page))[0]).toContain('1/(-t - 2)');
  });

  test('the keyboard alone completes, asks for help, and arranges cells', async () => {
    const page = await visit('#new');
    const { keyboard } = page;
    const complete = async (start) => {
      await keyboard.type(start);
      await page.getByRole('option').first().waitFor();
      await keyboard.press('Tab');
    };
    await enter(page, 'point = {height: 4}');
    await settled(page);
    await complete('factori');
    await keyboard.press('F1');
    expect(await page.getByRole('dialog').innerText()).toMatch(
      /^\s*(Close help\s+)?factorial\(n\)/,
    );
    await keyboard.press('Escape');
    await complete('(point.h');
    await keyboard.press('Control+Enter');
    await eventually(() => results(page)).toEqual(['24']);
    await keyboard.press('Alt+PageUp');
    expect(await sources(page)).toEqual(['factorial(point.height)', 'point = {height: 4}']);
    await keyboard.press('ArrowDown');
    await keyboard.press('Alt+Shift+Backspace');
    expect(await sources(page)).toEqual(['factorial(point.height)']);
    await keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Add code below');
    await page.getByRole('button', { name: 'Undo' }).press('Enter');
    expect(await sources(page)).toHaveLength(2);
  });

  test('text is edited in place, and set when it is left', async () => {
    const page = await visit('#new');
    await press(page, 'Text');
    await page.keyboard.insertText('# Title\nSee `f` and $x^2$:\n- one\n- two');
    await editor(page, 1).click();
    await page.getByRole('heading', { name: 'Title' }).waitFor();
    const parts = await page.locator('.prose :is(code, annotation, li)').allTextContents();
    expect(parts).toEqual(['f', 'x^2', 'one', 'two']);
    await page.locator('.prose').press('Enter');
    await page.keyboard.type('fold');
    await page.keyboard.press('Escape');
    expect(await page.locator('.prose li').last().innerText()).toBe('twofold');
  });

  test("users' text never becomes markup", async () => {
    const page = await visit();
    const tag = '<img src=x onerror=alert(1)><a href=y>';
    const prose = `${tag} $\\href{x}{y} \\includegraphics{x}$ $\\def\\a#1{\\a{#1#1}}\\a{x}$`;
    const code = `print("${tag}"); table(["${tag}"], [[1]]); plotConvergence([1], title: "${tag}"); load("${tag}")`;
    await open(page, `${tag}.dsg`, `# %% text\n# ${prose}\n# %%\n${code}`);
    await press(page, 'Run all');
    await settled(page);
    expect(await page.locator('main :is(img:not(.picture > *), a)').count()).toBe(0);
    expect(await page.locator('.prose').innerText()).toContain(tag);
    expect(await results(page)).toHaveLength(4);
    expect((await results(page))[0]).toBe(tag);
    await page.getByRole('link', { name: 'Gallery' }).click();
    await eventually(() => page.locator('.notebooks a').allInnerTexts()).toEqual([tag]);
  });

  test('a notebook survives a reload, downloads as a script, and opens again', async () => {
    const page = await visit('#new');
    await enter(page, 'x = 1/3\n# %%\n\n');
    await page.keyboard.insertText('3*x');
    await page.keyboard.press('Alt+Shift+Enter');
    await page.keyboard.insertText('Words\u2028oops\u200b');
    await page.reload();
    await cell(page, 2).waitFor();
    const script = await downloaded(page);
    expect(script).toBe('x = 1/3\n#\\# %%\n\n\n\n# %%\n3*x\n\n# %% text\n# Words\n# oops\n');
    expect(await runCli(['run', '-'], { stdin: script })).toMatchObject({
      status: 0,
      stdout: '1\n',
    });
    const windows = Buffer.from(`\ufeff${script.replaceAll('\n', '\r\n')}`, 'utf16le');
    await open(page, 'from windows.dsg', windows);
    await eventually(() => page.title()).toContain('from windows');
    expect(await downloaded(page)).toBe(script);
    await open(page, 'book.dsg', 'PK\x03\x04');
    await page.getByText('Cannot open book.dsg: this is a zip archive').waitFor();
  });

  test('neither a second tab nor the gallery destroys work', async () => {
    const page = await visit('#new');
    await page.keyboard.insertText('1');
    const other = await page.context().newPage();
    await page.waitForURL(/#notebook/);
    await other.goto(page.url());
    await rewrite(other, 1, 'other');
    await eventually(() => page.evaluate(() => Object.values(localStorage).join())).toMatch(
      'other',
    );
    // A tab in the background draws once a second.
    await page.bringToFront();
    await rewrite(page, 1, 'mine');
    await page.getByText('goes on with a copy').waitFor();
    await page.goto(`${address}index.html#gallery/rotation`);
    await cell(page, 3).waitFor();
    await rewrite(page, 1, 'changed');
    await page.getByRole('link', { name: 'Gallery' }).click();
    const kept = { Untitled: 'other', 'Untitled (copy)': 'mine', 'A rotation': 'changed' };
    for (const [name, text] of Object.entries(kept)) {
      await page.locator('.notebooks').getByRole('link', { name, exact: true }).click();
      expect(await editor(page, 1).innerText()).toBe(text);
      await page.goBack();
    }
  });

  test('a dropped file is loaded, survives a reload, and can be replaced', async () => {
    const page = await visit();
    await drop(page, 'my data.csv.gz', gzipSync('1/2\n'));
    const half = '\\begin{pmatrix} \\frac{1}{2} \\end{pmatrix}';
    await eventually(() => results(page)).toEqual([half]);
    await page.reload();
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual([half]);
    await drop(page, 'my data.csv.gz', gzipSync('5\n'));
    await eventually(() => cell(page, 1).innerText()).toContain('Out of date');
    await press(page, 'Run all');
    await eventually(() => results(page)).toEqual(['\\begin{pmatrix} 5 \\end{pmatrix}']);
  });

  test('full storage is reported, and the work lasts as long as the tab', async () => {
    const before = () => {
      Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
        throw new DOMException('full', 'QuotaExceededError');
      };
    };
    const page = await visit('', { before });
    await drop(page, 'd.csv', '4\n');
    await eventually(() => results(page)).toHaveLength(1);
    expect(await page.getByRole('alert').first().innerText()).toMatch(
      /Not saved: “Untitled”.*drop d.csv/,
    );
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.getByRole('link', { name: 'Untitled' }).click();
    expect(await editor(page, 1).innerText()).toContain('load("d.csv")');
  });
});
