/** The loop of `designant serve`. docs/reference/protocol.md is its contract. */
import { quote } from '../../core/checks.js';
import { DesignantError, DoesNotExistError, InputError } from '../../core/errors.js';
import { setWarningHandler } from '../../core/warnings.js';
import { explain } from '../exit.js';
import { INTERRUPTED, untilSigint } from '../repl/interrupt.js';
import { workerThreads } from '../threads.js';
import { version } from '../version.js';
import { Abandoned, Channel, keptIn, parseMessage, type Message } from './channel.js';
import type { Note } from './data.js';
import { RemoteIteration } from './iteration.js';
import { ServedSession, draw, render, type Shown } from './language.js';
import type { Lines } from './lines.js';
import { accelerateRequest, formatRequest, padeRequest, solveRequest } from './methods.js';

/** It rises only if a client of the last version could break. */
const PROTOCOL = 1;

type Handler = (request: Message, note: Note) => Message | Promise<Message>;

class Interrupted extends Error {}

function interruptible(work: () => Message): Message {
  const result = untilSigint(work);
  if (result === INTERRUPTED) throw new Interrupted('interrupted');
  return result;
}

function describeError(error: unknown): Message {
  if (error instanceof Interrupted || error instanceof Abandoned)
    return { kind: 'interrupted', message: error.message };
  const [, message] = explain(error);
  if (error instanceof InputError) return { kind: 'input', message };
  if (error instanceof DoesNotExistError) return { kind: 'does-not-exist', message };
  const isLimit = error instanceof DesignantError || error instanceof RangeError;
  return { kind: isLimit ? 'limit' : 'fault', message };
}

class Server {
  private readonly sessions = new Map<unknown, ServedSession>();
  private readonly shown = new Map<unknown, Shown>();
  private readonly iterations = new Map<unknown, RemoteIteration>();
  private handles = 0;

  private readonly handlers: Readonly<Record<string, Handler>> = {
    hello: () => ({ protocol: PROTOCOL, version: version() }),
    pade: (request, note) => {
      const threads = workerThreads();
      try {
        return interruptible(() => padeRequest(request, note, threads));
      } finally {
        threads.close();
      }
    },
    accelerate: (request, note) => interruptible(() => accelerateRequest(request, note)),
    solve: (request, note) => interruptible(() => solveRequest(request, note)),
    format: (request) => interruptible(() => formatRequest(request)),
    session: (request) => ({ handle: this.keep(this.sessions, new ServedSession(request)) }),
    eval: (request) =>
      interruptible(() =>
        keptIn(this.sessions, request).run(request, (shown) => this.keep(this.shown, shown)),
      ),
    render: (request) => interruptible(() => render(keptIn(this.shown, request), request)),
    draw: (request) => draw(keptIn(this.shown, request)),
    iterate: (request) => {
      const iteration = new RemoteIteration(this.channel, request);
      const handle = iteration.done ? undefined : this.keep(this.iterations, iteration);
      return { ...iteration.state(), handle };
    },
    push: (request) => this.step(request, 'push'),
    reject: (request) => this.step(request, 'reject'),
    stop: (request) => this.step(request, 'stop'),
  };

  constructor(private readonly channel: Channel) {}

  async reply(line: string): Promise<Message> {
    const request = parseMessage(line);
    const id = request?.id ?? null;
    const notes: string[] = [];
    const previous = setWarningHandler((message) => notes.push(`warning: ${message}`));
    try {
      if (!request) throw new InputError(`expected a JSON object, got ${quote(line)}`);
      for (const handle of [request.release ?? []].flat())
        for (const kept of [this.sessions, this.shown, this.iterations]) kept.delete(handle);
      const result = await this.handlerOf(request.method)(request, (text) => notes.push(text));
      return { id, result, notes };
    } catch (error) {
      return { id, error: describeError(error), notes };
    } finally {
      setWarningHandler(previous);
    }
  }

  private handlerOf(method: unknown): Handler {
    const names = Object.keys(this.handlers);
    if (names.includes(method as string)) return this.handlers[method as string];
    throw new InputError(`there is no method ${quote(method)}; there are ${names.join(', ')}`);
  }

  private keep<Kept>(kept: Map<unknown, Kept>, value: Kept): number {
    kept.set(++this.handles, value);
    return this.handles;
  }

  /** An iteration that ends, or fails in the middle of a step, is forgotten. */
  private step(request: Message, action: 'push' | 'reject' | 'stop'): Message {
    const iteration = keptIn(this.iterations, request);
    this.iterations.delete(request.handle);
    const state = iteration[action]();
    if (!iteration.done) this.iterations.set(request.handle, iteration);
    return state;
  }
}

/** Answers each request in turn, until the input ends. */
export async function serve(lines: Lines): Promise<void> {
  const channel = new Channel(lines);
  const server = new Server(channel);
  for (let line = channel.nextLine(); line !== undefined; line = channel.nextLine())
    if (line.trim() !== '') channel.send(await server.reply(line));
}
