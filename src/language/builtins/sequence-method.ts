/** Declares a built-in whose first argument is the terms of a sequence. */
import type { Context } from '../context.js';
import type { Value } from '../values/value.js';
import { parametersOf, method, type Builtin, type OptionReaders, type Options } from './builtin.js';
import { euclidean, inverting, someVectors, type Vectors } from './vectors.js';

interface SequenceMethod<R extends OptionReaders<Vectors>> extends Omit<Builtin, 'run'> {
  /** They follow the parameters of the signature. One that is named there too must be given. */
  readonly options: R;
  /** Set this if the result depends on the basis or on lengths, so that generic vectors are refused. */
  readonly needsComponents?: boolean;
  readonly run: (terms: Vectors, options: Options<R>, context: Context) => Value;
}

export function sequenceMethod<R extends OptionReaders<Vectors>>(
  entry: SequenceMethod<R>,
): Builtin {
  const { options, needsComponents, run } = entry;
  const required = parametersOf(entry);
  return method({
    ...entry,
    run: (args, context) => {
      const reading = { ...('inverse' in options && inverting(args)), also: args.data(options) };
      const terms = args.get('terms', someVectors(context, reading));
      for (const name of required) args.get(name, () => undefined);
      return run(needsComponents ? euclidean(terms) : terms, args.options(options, terms), context);
    },
  });
}
