/** The requests under /api/, by which the page reads and writes a workspace. */
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, RequestListener } from 'node:http';
import { LimitError } from '../../core/errors.js';
import { MOST_DATA_BYTES, type Workspace } from './workspace.js';

interface Reply {
  readonly status: number;
  readonly body?: string | Buffer;
  readonly version?: string;
}

const json = (value: unknown): Reply => ({ status: 200, body: JSON.stringify(value) });

/** Browsers name the page that asks, and no other page can know the token. */
function isFromOwnPage({ headers }: IncomingMessage, token: string): boolean {
  const { host, origin = `http://${host}`, authorization = '' } = headers;
  const [given, wanted] = [Buffer.from(authorization), Buffer.from(`Bearer ${token}`)];
  return (
    origin === `http://${host}` &&
    (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin' &&
    given.length === wanted.length &&
    timingSafeEqual(given, wanted)
  );
}

async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  if (!(Number(request.headers['content-length']) <= MOST_DATA_BYTES))
    throw new LimitError(`it is past the limit of ${MOST_DATA_BYTES / 1e6} MB`);
  return Buffer.concat((await request.toArray()) as Buffer[]);
}

async function replyTo(request: IncomingMessage, workspace: Workspace): Promise<Reply> {
  const { pathname, searchParams: query } = new URL(request.url ?? '', 'http://localhost');
  const [path, name, version] = ['path', 'name', 'version'].map((key) => query.get(key) ?? '');
  const notebook = query.get('notebook') ?? undefined;
  switch (`${request.method} ${pathname}`) {
    case 'GET /api/list':
      return json(workspace.list());
    case 'GET /api/file': {
      const file = workspace.read(path, notebook);
      return file ? { status: 200, body: file.bytes, version: file.version } : { status: 204 };
    }
    case 'POST /api/versions': {
      const loaded = JSON.parse(String(await bodyOf(request))) as string[];
      const versions = loaded.map((data) => workspace.version(data, path));
      return json([workspace.version(path), ...versions]);
    }
    case 'PUT /api/file':
      return json(workspace.write(path, await bodyOf(request), version));
    case 'POST /api/create':
      return json(workspace.create(name, await bodyOf(request), query.has('ownFolder')));
    case 'POST /api/rename':
      return json(workspace.rename(path, name));
    default:
      return { status: 404, body: 'the server knows no such request' };
  }
}

/** The system's reason comes without its code and its call. */
function refusal({ message }: Error): Reply {
  return { status: 400, body: message.replace(/^[A-Z]+: (.*?), \w+(?: '.*)?$/s, '$1') };
}

export function workspaceApi(workspace: Workspace, token: string): RequestListener {
  return (request, response) => {
    const send = ({ status, body, version }: Reply): void => {
      response.writeHead(status, {
        'Content-Type': 'application/octet-stream',
        'Cache-Control': 'no-store',
        'Cross-Origin-Resource-Policy': 'same-origin',
        'X-Content-Type-Options': 'nosniff',
        ...(version && { 'Designant-Version': version }),
      });
      response.end(body);
    };
    if (isFromOwnPage(request, token)) void replyTo(request, workspace).catch(refusal).then(send);
    else send({ status: 403, body: 'open the address that `designant notebook` printed last' });
  };
}
