/** The requests that run the language. */
import { checkChoice, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../../formats/output/format-value.js';
import type { PlotSpec } from '../../formats/plot/spec.js';
import { Session, type Printer } from '../../language/session.js';
import { fileHost } from '../repl/host.js';
import { textIn, type Message } from './channel.js';
import { treeOf } from './tree.js';

/** What a statement has printed, kept so that other forms are made only if they are wanted. */
export interface Shown extends Printer {
  readonly plot?: PlotSpec;
}

export class ServedSession {
  private readonly session: Session;
  /** The client's working folder, which may change from one request to the next. */
  private folder = '.';

  constructor(request: Message) {
    this.session = new Session({
      field: textIn(request, 'field', 'rational'),
      host: { readFile: (path) => fileHost(this.folder).readFile!(path) },
    });
  }

  /** `keep` gives a handle. A statement that fails is the last, and holds its `error`. */
  run(request: Message, keep: (shown: Shown) => number): Message {
    const { scalars = [], formats = ['text'] } = request;
    if (!Array.isArray(scalars) || !Array.isArray(formats))
      throw new InputError('scalars and formats must be lists');
    this.folder = textIn(request, 'folder', '.');
    for (const name of scalars) this.declare(name);
    let printer: Printer | undefined;
    const results = this.session.run(textIn(request, 'source'), {
      formats: formats as OutputFormat[],
      onPrint: (latest) => (printer = latest),
    });
    const statements = Array.from(results, ({ plot, ...result }) => {
      const isKept = printer && request.keep === true && result.kind !== 'error';
      const handle = isKept ? keep({ ...printer, plot }) : undefined;
      printer = undefined;
      return { ...result, isPicture: plot && true, handle };
    });
    return { statements };
  }

  /** Declares a generic scalar, unless the name is one already. It replaces no other definition. */
  private declare(name: unknown): void {
    if (typeof name !== 'string' || !/^[\p{L}_][\p{L}\p{M}\d_₀-₉]*$/u.test(name))
      throw new InputError(`${quote(name)} cannot be the name of a scalar`);
    const kind = this.session.kindOf(name);
    if (kind === 'scalars' || (kind === undefined && name === 'z')) return;
    if (kind) throw new InputError(`${name} is already defined, and not as a generic scalar`);
    const [{ error }] = this.session.run(`scalars ${name}`);
    if (error) throw new InputError(`the symbol ${name}: ${error.message}`);
  }
}

export function render({ print, formula }: Shown, request: Message): Message {
  const format = checkChoice('format', textIn(request, 'format'), [...OUTPUT_FORMATS, 'tree']);
  if (format !== 'tree') return { text: print!(format, {}) };
  if (!formula) throw new InputError('this result is no formula');
  return { tree: treeOf(formula()) };
}

export async function draw({ plot }: Shown): Promise<Message> {
  if (!plot) throw new InputError('this result is no picture');
  const { plotSvg } = await import('../../interop/plot.js');
  return { svg: plotSvg(plot) };
}
