/** The worker. All computing and drawing happens here, so that the page stays free to stop it. */
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { describePlot } from '../../formats/plot/describe.js';
import { nameOf } from '../../language/builtins/builtin.js';
import { TOPICS } from '../../language/builtins/index.js';
import { STATEMENTS, predefinedHelp } from '../../language/help.js';
import { messageOf } from '../errors.js';
import { NO_ANSWER, type DiskAccess } from '../storage/folder.js';
import { Evaluator } from './evaluator.js';
import type { Computed, Entry, Message, Request, Result } from './messages.js';

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

const send = (message: Message): void => postMessage(message);

let source: Pick<Request, 'files' | 'disk'> = { files: new Map() };

/** The language cannot wait, so the request is a synchronous one. */
function readFromDisk(path: string, { token, notebook }: DiskAccess): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', `/api/file?${String(new URLSearchParams({ path, notebook }))}`, false);
  request.setRequestHeader('Authorization', `Bearer ${token}`);
  request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch (cause) {
    throw new InputError(`cannot read ${path}: ${NO_ANSWER}`, { cause });
  }
  const bytes = new Uint8Array(request.response as ArrayBuffer);
  if (request.status < 400)
    send({ type: 'loaded', path, version: request.getResponseHeader('Designant-Version') ?? '' });
  if (request.status === 200) return bytes;
  const reason = new TextDecoder().decode(bytes) || 'there is no such file beside the notebook';
  throw new InputError(`cannot read ${path}: ${reason}`);
}

/** A page is not told the folder of a file, so only the last part of a path counts. */
function readFile(path: string): Uint8Array {
  const { files, disk } = source;
  if (disk) return readFromDisk(path, disk);
  const file = files.get(path) ?? files.get(path.replace(/^.*[/\\]/, ''));
  if (!file) throw new InputError(`there is no data file ${quote(path)}; drop it on this page`);
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
}

async function drawn({ plot, ...result }: Computed): Promise<Result> {
  if (!plot) return result;
  try {
    const { plotSvg } = await import('../../interop/plot.js');
    return { ...result, picture: { svg: plotSvg(plot), label: describePlot(plot) } };
  } catch (error) {
    const note = `the picture could not be drawn: ${messageOf(error)}`;
    return { ...result, output: {}, notes: [...result.notes, note] };
  }
}

const evaluator = new Evaluator({ readFile });

async function serve(request: Request): Promise<void> {
  source = request;
  try {
    for (const progress of evaluator.run(request))
      send(
        progress.type === 'result'
          ? { ...progress, result: await drawn(progress.result) }
          : progress,
      );
  } catch (error) {
    evaluator.restart();
    send({ type: 'fault', message: `a fault in Designant, please report it: ${messageOf(error)}` });
  }
}

function predefinedNames(): Entry[] {
  const statements = [...STATEMENTS].map(([name, help]) => ({
    name,
    topic: 'Statements',
    ...help,
  }));
  const builtins = TOPICS.flatMap(({ title, builtins }) =>
    builtins.map((builtin) => {
      const name = nameOf(builtin);
      const { signature, summary } = builtin;
      return { name, topic: title, signature, summary, ...predefinedHelp(name) };
    }),
  );
  return [...statements, ...builtins];
}

// One handler at most, should a browser run this file again when the drawing code imports from it.
onmessage = ({ data }: MessageEvent<Request>) => void serve(data);
send({ type: 'ready', names: predefinedNames() });
