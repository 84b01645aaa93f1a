/** Serves the notebook's page on the loopback address. */
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../core/errors.js';

export const LOOPBACK = '127.0.0.1';
/** This leads to the same folder from src/ as from dist/. */
export const PAGE = fileURLToPath(new URL('../../dist/notebook', import.meta.url));

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** index.html holds the page's own policy, which must also work on other hosts. */
const PAGE_POLICY = "frame-ancestors 'none'";
/** A worker obeys the policy that its script came with. The kernels are WASM, and `load` asks this server. */
const WORKER_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

/** Another name means a site that has pointed itself at this machine. A tunnel may change the port. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

/** The contents by URL path. They are read once, so no request ever reaches the file system. */
function readPage(folder: string): Map<string, Buffer> {
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError(`the notebook is not built in ${folder}; \`npm run build\` builds it`);
  const files = new Map<string, Buffer>();
  const visit = (path: string): void => {
    for (const entry of readdirSync(join(folder, path), { withFileTypes: true })) {
      const inner = `${path}/${entry.name}`;
      if (entry.isDirectory()) visit(inner);
      else if (entry.isFile() && extname(inner) in TYPES)
        files.set(inner, readFileSync(join(folder, inner)));
    }
  };
  visit('');
  return files;
}

function answering(files: ReadonlyMap<string, Buffer>, api?: RequestListener): RequestListener {
  return (request, response) => {
    const { method, url = '', headers } = request;
    const refuse = (status: number, reason: string): void => {
      response.writeHead(status, { 'Content-Type': TYPES['.txt'], Allow: 'GET, HEAD' });
      response.end(`${reason}\n`);
    };
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, `Ask for ${LOOPBACK} or localhost.`);
    if (api && path.startsWith('/api/')) return api(request, response);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Files can only be read.');
    if (!body) return refuse(404, 'This is not a file of the notebook.');
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)],
      'Content-Length': body.length,
      // The name of an asset holds a hash of its contents.
      'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      'Content-Security-Policy': path.endsWith('.html') ? PAGE_POLICY : WORKER_POLICY,
      'Referrer-Policy': 'same-origin',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  };
}

const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'it is in use',
  EACCES: 'permission denied',
};

/**
 * Port 0 stands for any free one. With `orAnyPort`, that is also taken if `port` is not to be had.
 * `api` answers the requests under /api/.
 */
export async function servePage(
  folder: string,
  port: number,
  orAnyPort = false,
  api?: RequestListener,
): Promise<Server> {
  const server = createServer(answering(readPage(folder), api));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return server;
  } catch (cause) {
    if (orAnyPort) return servePage(folder, 0, false, api);
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const advice = code in REASONS ? '; --port 0 takes a free one' : '';
    throw new InputError(`cannot listen on port ${port}: ${REASONS[code] ?? message}${advice}`, {
      cause,
    });
  }
}
