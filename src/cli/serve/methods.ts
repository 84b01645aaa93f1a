/** The requests that need no state: `pade`, `accelerate`, `solve` and `format`. */
import { at, checkInteger } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { ACCELERATE_OPTIONS, accelerate } from '../../extrapolation/accelerate/accelerate.js';
import type { Field, Literal } from '../../fields/field.js';
import { checkRowCount, floatRows, rowsOf, shapeOf } from '../../formats/contents.js';
import { fieldNamed } from '../../formats/field-name.js';
import { fieldForData } from '../../formats/numbers.js';
import { formatValue, type OutputFormat } from '../../formats/output/format-value.js';
import type { Printable } from '../../formats/output/value.js';
import { spaceFor } from '../../linear/spaces/space-for.js';
import { PADE_OPTIONS } from '../../pade/approximant/input.js';
import type { Threads } from '../../pade/approximant/modular/jobs.js';
import { pade } from '../../pade/approximant/pade.js';
import { SOLVE_OPTIONS, solve } from '../../solvers/solve.js';
import { padeFunction, padeJson } from '../commands/pade.js';
import { resultJson } from '../commands/solve.js';
import { functionReport, planeOver } from '../function-flags.js';
import { systemOf } from '../load-system.js';
import { isMessage, textIn, type Message } from './channel.js';
import { contentsIn, hasComplex, optionsIn, vectorFor, type Note } from './data.js';

/** A complex option makes the whole computation complex. */
function fieldIn(request: Message, fallback: string, scalars?: unknown): Field<unknown> {
  return fieldForData(fieldNamed(textIn(request, 'field', fallback)), hasComplex(scalars));
}

export function padeRequest(request: Message, note: Note, threads: Threads): Message {
  const { at: points, poles, ...options } = optionsIn(request, PADE_OPTIONS, ['at', 'poles']);
  const [l, m] = ['l', 'm'].map((name) => checkInteger(name, options[name] as number));
  if (options.denominatorOnly && (points ?? poles))
    throw new InputError('at and poles need the numerator; leave out denominatorOnly');
  const needed = l + m + 1;
  const wanted = fieldIn(request, 'rational', options.about);
  const contents = contentsIn(request, 'rows', wanted, note, { firstRows: needed });
  const { field } = contents;
  const [height] = shapeOf(contents);
  if (height < needed) throw new InputError(`type [${l}/${m}] needs ${needed} rows, got ${height}`);
  const plane = planeOver(field);
  const texts =
    points === undefined
      ? undefined
      : [points].flat().map((x) => at('at', () => plane.format(plane.from(x))));

  const result = pade(field, rowsOf(contents, needed), { ...options, l, m, threads });
  if (result.note) note(result.note);
  const over = padeFunction(field, result);
  return {
    ...padeJson(field, result, options.denominatorOnly),
    exists: result.exists,
    ...functionReport(field, over, { at: texts, poles: poles === true, format: 'json' }).json,
  };
}

export function accelerateRequest(request: Message, note: Note): Message {
  const options = optionsIn(request, ACCELERATE_OPTIONS);
  const wanted = fieldIn(request, 'float', Object.values(options));
  const contents = contentsIn(request, 'terms', wanted, note, { checkSize: checkRowCount });
  const space = spaceFor(contents.field);
  const terms: unknown[] =
    'entries' in contents && contents.entries instanceof Float64Array
      ? floatRows(contents.entries, contents.height)
      : rowsOf(contents);
  const result = accelerate(space, terms, options);
  const { errorEstimate, status, message, method, order, isAntilimit = false } = result;
  const limit = vectorFor(request, space, result.limit);
  return { limit, errorEstimate, status, message, method, order, isAntilimit };
}

export function solveRequest(request: Message, note: Note): Message {
  const options = optionsIn(request, SOLVE_OPTIONS);
  const wanted = fieldIn(request, 'float', Object.values(options));
  const left = contentsIn(request, 'A', wanted, note);
  const right = request.b === undefined ? undefined : contentsIn(request, 'b', wanted, note);
  const { field, space, matrix, rightSides } = systemOf(left, right, 'b');
  const columns = rightSides.map((b) => {
    const result = solve(space, matrix, b, options);
    const { x, evaluations, history } = result;
    const report = resultJson(field, [], result) as Message;
    return { ...report, x: vectorFor(request, space, x), evaluations, history };
  });
  return { columns };
}

export function formatRequest(request: Message): Message {
  const { value } = request;
  const scalars = (x: unknown): unknown =>
    isMessage(x) && !('re' in x) ? Object.values(x).map(scalars) : x;
  const field = fieldIn(request, 'rational', scalars(value));
  const format = textIn(request, 'format') as OutputFormat;
  return { text: formatValue(field, value as Printable<Literal>, format) };
}
