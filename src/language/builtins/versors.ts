import { applyVersor, versorMatrix } from '../../clifford/action.js';
import { IrrationalSplitError, bivectorSplit } from '../../clifford/bivector-split.js';
import { factorVersor, isVersor, reflect } from '../../clifford/lipschitz.js';
import type { Multivector } from '../../clifford/multivector.js';
import { rotorLog, rotorSqrt } from '../../clifford/rotors.js';
import { isBlade } from '../../clifford/subspace.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import { inFixedAlgebra } from '../values/access.js';
import { notExact } from '../values/elementary.js';
import { fieldOf, multivector } from '../values/elements.js';
import { EXACT, isNumeric } from '../values/fields.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { scalarMatrix } from '../values/lists.js';
import { anElement, type Reader } from '../values/read.js';
import { boolean, list, record, scalar } from '../values/value.js';
import type { Element, MultivectorValue, Value } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';
import { aSearchable, subspacesTopic } from './subspaces.js';

/** Generic vectors stay in the algebra that they span. */
function aMultivector(
  context: Context,
  read: Reader<Element> = anElement,
): Reader<MultivectorValue> {
  return (value) => {
    const x = context.ring.rounded(read(value));
    if (x.kind === 'multivector') return x;
    if (context.geometry || isNumeric(x.field)) return inFixedAlgebra(context, x);
    return multivector(ANY_DIMENSION, ANY_DIMENSION.over(x.field).scalar(x.value));
  };
}

function ofSearch(name: string, search: (x: MultivectorValue) => Value): Builtin['run'] {
  return (args, context) => {
    const x = args.get(name, aMultivector(context, aSearchable(context)));
    return context.ring.unwatched(() => search(x));
  };
}

function split({ geometry, value }: MultivectorValue): Value {
  try {
    return list(bivectorSplit(value).map((part) => multivector(geometry, part)));
  } catch (error) {
    if (!(error instanceof IrrationalSplitError)) throw error;
    if (value.algebra.field === EXACT) throw notExact('the split of this bivector');
    throw new NotExactError('found no exact split of this bivector');
  }
}

/** An exact rotor is left to the terms, which hold roots and angles. */
function ofRotor(
  name: string,
  inFloats: (R: Multivector<unknown>) => Multivector<unknown>,
): Builtin['run'] {
  return (args, context) => {
    const R = args.get('rotor', aMultivector(context));
    if (fieldOf(R).exact) throw notExact(`${name} of this rotor`, R);
    return multivector(R.geometry, inFloats(R.value));
  };
}

export const versorsTopic = topic('Blades and versors', [
  {
    signature: 'isBlade(x)',
    summary: 'Whether x is an outer product of vectors.',
    example: 'algebra Cl(4); [isBlade(e12 + e13), isBlade(e12 + e34)]',
    run: ofSearch('x', ({ value }) => boolean(isBlade(value))),
  },
  {
    signature: 'isVersor(x)',
    summary: 'Whether x is in the Lipschitz group: a product of invertible vectors.',
    example: 'algebra Cl(1,3); [isVersor(2 + e12), isVersor(1 + e1234)]',
    run: ofSearch('x', ({ value }) => boolean(isVersor(value))),
  },
  {
    signature: 'factorVersor(x)',
    summary: 'A versor as a `scalar` times the product of some `vectors`.',
    example: 'algebra Cl(3); f = factorVersor(1 + 2*e12); f.scalar * product(f.vectors)',
    run: ofSearch('x', (x) => {
      const factors = factorVersor(x.value);
      const vectors = list(factors.vectors.map((v) => multivector(x.geometry, v)));
      return record({ scalar: scalar(fieldOf(x), factors.scalar), vectors });
    }),
  },
  {
    signature: 'applyVersor(versor, x)',
    summary: 'x under the rotation or reflection that a versor stands for.',
    example: 'algebra Cl(3); applyVersor(1 - e12, e1)',
    run: (args, context) => {
      const [versor, x] = ['versor', 'x'].map((name) => args.get(name, aMultivector(context)));
      return context.ring.inAlgebra(versor, x, applyVersor);
    },
  },
  {
    signature: 'versorMatrix(versor)',
    summary: 'The matrix of `applyVersor`: its columns are the images of the generators.',
    example: 'algebra Cl(2); versorMatrix(2 - e12)',
    makesBlades: true,
    run: (args, context) => {
      const versor = inFixedAlgebra(context, args.get('versor', aMultivector(context)));
      return scalarMatrix(
        fieldOf(versor),
        context.ring.unwatched(() => versorMatrix(versor.value)),
      );
    },
  },
  {
    signature: 'reflect(v, normal)',
    summary: 'The mirror image of a vector in the hyperplane with this normal.',
    example: 'algebra Cl(3); reflect(e1, e1 - e2)',
    run: (args, { ring }) =>
      ring.inAlgebra(args.get('v', anElement), args.get('normal', anElement), reflect),
  },
  {
    signature: 'bivectorSplit(bivector)',
    summary: 'A list of simple bivectors that commute and add up to this one.',
    example: 'algebra Cl(4); bivectorSplit(3*e12 + 4*e13 + 8*e24 - 6*e34)',
    run: ofSearch('bivector', split),
  },
  {
    signature: 'rotorLog(rotor)',
    summary: 'A bivector whose exponential is this rotor, also where `log` gives none.',
    example: 'field float; algebra Cl(4); rotorLog(e1234)',
    run: ofRotor('rotorLog', rotorLog),
  },
  {
    signature: 'rotorSqrt(rotor)',
    summary: 'A rotor whose square is this one: exp(rotorLog(rotor)/2).',
    example: 'algebra Cl(3); rotorSqrt((-7 + 24*e12)/25)',
    run: ofRotor('rotorSqrt', rotorSqrt),
  },
  ...subspacesTopic.builtins,
]);
