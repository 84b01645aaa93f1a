import { applyVersor } from '../../clifford/action.js';
import { factorVersor, isVersor, reflectVector } from '../../clifford/lipschitz.js';
import { isBlade } from '../../clifford/subspace.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import { inFixedAlgebra } from '../values/access.js';
import { fieldOf, multivector } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { anElement, type Reader } from '../values/read.js';
import { boolean, list, record, scalar, type MultivectorValue } from '../values/value.js';
import { topic } from './builtin.js';

/** These searches branch on the coefficients, so their answer for generic ones would prove nothing. */
function aNumericMultivector(context: Context): Reader<MultivectorValue> {
  return (value) => {
    const x = context.ring.rounded(anElement(value));
    if (!isNumeric(fieldOf(x))) throw new NotExactError('this needs numbers, not generic values');
    return inFixedAlgebra(context, x);
  };
}

export const versorsTopic = topic('Blades and versors', [
  {
    signature: 'isBlade(x)',
    summary: 'Whether x is an outer product of vectors.',
    example: 'algebra Cl(4); [isBlade(e12 + e13), isBlade(e12 + e34)]',
    run: (args, context) => boolean(isBlade(args.get('x', aNumericMultivector(context)).value)),
  },
  {
    signature: 'isVersor(x)',
    summary: 'Whether x is in the Lipschitz group: a product of invertible vectors.',
    example: 'algebra Cl(1,3); [isVersor(2 + e12), isVersor(1 + e1234)]',
    run: (args, context) => boolean(isVersor(args.get('x', aNumericMultivector(context)).value)),
  },
  {
    signature: 'factorVersor(x)',
    summary: 'A versor as a `scalar` times the product of some `vectors`.',
    example: 'algebra Cl(3); f = factorVersor(1 + 2*e12); f.scalar * product(f.vectors)',
    run: (args, context) => {
      const x = args.get('x', aNumericMultivector(context));
      const factors = factorVersor(x.value);
      const vectors = list(factors.vectors.map((v) => multivector(x.geometry, v)));
      return record({ scalar: scalar(fieldOf(x), factors.scalar), vectors });
    },
  },
  {
    signature: 'applyVersor(versor, x)',
    summary: 'x under the rotation or reflection that a versor stands for.',
    example: 'algebra Cl(3); applyVersor(1 - e12, e1)',
    run: (args, context) => {
      const versor = args.get('versor', aNumericMultivector(context));
      return context.ring.inAlgebra(
        versor,
        args.get('x', aNumericMultivector(context)),
        applyVersor,
      );
    },
  },
  {
    signature: 'reflect(v, normal)',
    summary: 'The mirror image of a vector in the hyperplane with this normal.',
    example: 'algebra Cl(3); reflect(e1, e1 - e2)',
    run: (args, { ring }) =>
      ring.inAlgebra(args.get('v', anElement), args.get('normal', anElement), reflectVector),
  },
]);
