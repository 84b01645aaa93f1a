// Firefox over WebDriver BiDi. Playwright's pages need commands that the ESR lacks.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Node 20 has WebSocket only with --experimental-websocket. */
export function findFirefox() {
  const names =
    'WebSocket' in globalThis ? [process.env.FIREFOX, 'firefox-esr'].filter(Boolean) : [];
  return names.find((name) => spawnSync('which', [name]).status === 0);
}

/** One tab, until the test ends. Whatever Firefox would ask of other hosts ends at a dead proxy. */
export async function openFirefox(executable: string, profile: string) {
  const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const { port } = proxy.address();
  const preferences = Object.entries({
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  }).map(([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});`);
  const quiet = ['captive-portal', 'connectivity'].map(
    (name) => `user_pref("network.${name}-service.enabled", false);`,
  );
  writeFileSync(
    join(profile, 'user.js'),
    [...preferences, ...quiet, 'user_pref("network.trr.mode", 5);'].join('\n'),
  );

  const child = spawn(executable, [
    '--headless',
    '--profile',
    profile,
    '--remote-debugging-port',
    '0',
  ]);
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await ended;
    proxy.close();
  });
  const address = await new Promise((resolve) =>
    child.stderr.on('data', (text) => /ws:\S+/.exec(text)?.forEach(resolve)),
  );
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const waiting = [];
  socket.onmessage = ({ data }) => waiting[JSON.parse(data).id]?.(JSON.parse(data));
  const send = async (method, params) => {
    socket.send(JSON.stringify({ id: waiting.length, method, params }));
    const { type, message, result } = await new Promise((resolve) => waiting.push(resolve));
    if (type === 'error') throw new Error(message);
    return result;
  };
  await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  return {
    goTo: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    /** The value must be a string, a number or a boolean. */
    evaluate: async (expression) =>
      (await send('script.evaluate', { expression, target: { context }, awaitPromise: true }))
        .result?.value,
    type: (text) => {
      const actions = [...text].flatMap((value) =>
        ['keyDown', 'keyUp'].map((type) => ({ type, value })),
      );
      return send('input.performActions', {
        context,
        actions: [{ type: 'key', id: 'keys', actions }],
      });
    },
  };
}
