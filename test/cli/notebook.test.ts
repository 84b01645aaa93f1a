import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { workspaceApi } from '../../src/cli/notebook/api.js';
import { Workspace } from '../../src/cli/notebook/workspace.js';
import { servePage } from '../../src/cli/server.js';
import { runCli, scratchFile } from '../support/cli.js';

/** A package with a small page, and beside the page a file that must stay private. */
function fakePackage() {
  const root = dirname(scratchFile('private.txt', 'private'));
  const page = join(root, 'dist/notebook');
  mkdirSync(join(page, 'assets'), { recursive: true });
  writeFileSync(join(page, 'index.html'), 'the page');
  writeFileSync(join(page, 'assets/main.js'), 'the script');
  writeFileSync(join(page, '.env'), 'private');
  symlinkSync(join(root, 'private.txt'), join(page, 'link.txt'));
  return { root, page };
}

async function serve(page, ...options) {
  const server = await servePage(page, ...options);
  onTestFinished(() => void server.close());
  return server.address();
}

/** Unlike fetch, this sends the path and the Host header as they are given. */
async function ask(port, path, options = {}) {
  const asking = request({ host: '127.0.0.1', port, path, agent: false, ...options }).end();
  const [response] = await once(asking, 'response');
  const body = (await response.toArray()).join('');
  return { status: response.statusCode, headers: response.headers, body };
}

describe('the server', () => {
  test('gives the files of the page, on the loopback address', async () => {
    const { address, port } = await serve(fakePackage().page, 0);
    expect(address).toBe('127.0.0.1');
    expect(await ask(port, '/?from=link')).toMatchObject({ status: 200, body: 'the page' });
    expect(await ask(port, '/assets/main.js', { method: 'HEAD' })).toMatchObject({
      body: '',
      headers: {
        'content-type': 'text/javascript; charset=utf-8',
        'content-length': '10',
        'content-security-policy':
          "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'",
      },
    });
  });

  test('gives nothing else', async () => {
    const { page } = fakePackage();
    const { port } = await serve(page, 0);
    writeFileSync(join(page, 'later.txt'), 'private');
    const paths = ['/../../private.txt', '/%2e%2e/%2e%2e/private.txt', '/link.txt', '/.env'];
    for (const path of [...paths, '/later.txt', '/assets', '/assets/', '/%'])
      expect((await ask(port, path)).status, path).toBe(404);
    expect((await ask(port, '/', { method: 'POST' })).status).toBe(405);
  });

  test('answers only under a name of this machine', async () => {
    const { port } = await serve(fakePackage().page, 0);
    const statusAs = async (host) => (await ask(port, '/', { headers: { host } })).status;
    expect(await statusAs('localhost:9000')).toBe(200);
    expect(await statusAs(`localhost.example:${port}`)).toBe(403);
  });

  test('reads and writes files only for the page that it served', async () => {
    const { root, page } = fakePackage();
    const { port } = await serve(page, 0, false, workspaceApi(new Workspace(root), 'secret'));
    const own = { authorization: 'Bearer secret', origin: `http://127.0.0.1:${port}` };
    const others = [
      { origin: own.origin },
      { ...own, authorization: 'Bearer secreT' },
      { ...own, origin: 'http://site.example' },
      { ...own, origin: 'http://127.0.0.1:1' },
      { ...own, origin: 'null' },
      { ...own, 'sec-fetch-site': 'same-site' },
      { ...own, host: 'site.example', origin: 'http://site.example' },
    ];
    for (const headers of others)
      for (const method of ['GET', 'PUT'])
        expect((await ask(port, '/api/file?path=a.dsg', { method, headers })).status).toBe(403);
    expect(existsSync(join(root, 'a.dsg'))).toBe(false);
    await ask(port, '/api/file?path=a.dsg', { method: 'PUT', headers: own });
    expect(existsSync(join(root, 'a.dsg'))).toBe(true);
    expect((await ask(port, '/api/file?path=private.txt', { headers: own })).body).toBe('private');
    expect((await ask(port, '/')).body).not.toContain('secret');
  });

  test('takes a free port in place of a busy one only if it may', async () => {
    const { page } = fakePackage();
    const { port } = await serve(page, 0);
    await expect(servePage(page, port)).rejects.toThrow(`port ${port}: it is in use; --port 0`);
    const other = await serve(page, port, true);
    expect(other.port).not.toBe(port);
    expect((await ask(other.port, '/')).body).toBe('the page');
  });

  test('says when the page has not been built', async () => {
    await expect(servePage(scratchFile('none'), 0)).rejects.toThrow('npm run build');
  });
});

describe('designant notebook', () => {
  test.each([[[]], [['.']]])('prints its address, and goes on serving: %j', async (path) => {
    const { root } = fakePackage();
    for (const path of ['package.json', 'src']) cpSync(path, join(root, path), { recursive: true });
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
    const args = ['--import', 'tsx', 'src/cli/bin.ts', 'notebook', ...path, '--port', '0'];
    const child = spawn(process.execPath, args, { cwd: root });
    onTestFinished(() => void child.kill());
    const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    const query = path.length > 0 ? '\\?token=[0-9a-f]{48}' : '';
    expect(String(line)).toMatch(new RegExp(`^http://127\\.0\\.0\\.1:\\d+/${query}\\n$`));
    const { port, searchParams } = new URL(String(line));
    expect((await ask(port, '/')).body).toBe('the page');
    const headers = { authorization: `Bearer ${searchParams.get('token')}` };
    expect((await ask(port, '/api/list', { headers })).status).toBe(path.length > 0 ? 200 : 404);
  });

  test.each([
    [['--port', '65536'], 'from 0 to 65535'],
    [['--port', '-1'], 'from 0 to 65535'],
    [['nowhere/work.dsg'], 'cannot open nowhere/work.dsg: no such folder'],
    [['package.json'], 'it is no folder and no .dsg file'],
  ])('refuses %j', async (args, message) => {
    const { status, stdout, stderr } = await runCli(['notebook', ...args]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });
});
