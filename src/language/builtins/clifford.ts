import type { CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { Context } from '../context.js';
import { currentGeometry, inFixedAlgebra } from '../values/access.js';
import { apply, gradePart, involution, mapElements } from '../values/arithmetic.js';
import { equate } from '../values/compare.js';
import { euclideanNorm, sqrt } from '../values/elementary.js';
import { fieldOf, multivector } from '../values/elements.js';
import { inOneField } from '../values/lists.js';
import { scalarPart } from '../values/quotients.js';
import { aCount, aScalar, anElement, anything, listOf } from '../values/read.js';
import { boolean, integer, list, scalar, scalarList, type Value } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';

function ofOperator(operator: '·' | '∧'): Builtin['run'] {
  return (args, { ring }) =>
    apply(ring, operator, args.get('x', anything), args.get('y', anything));
}

function ofProduct(method: 'leftContraction' | 'rightContraction' | 'commutator'): Builtin['run'] {
  return (args, { ring }) =>
    ring.inAlgebra(args.get('x', anElement), args.get('y', anElement), (x, y) => x[method](y));
}

function ofBasis(method: 'dual' | 'undual' | 'complement' | 'uncomplement'): Builtin['run'] {
  return (args, context) => {
    const { geometry, value } = inFixedAlgebra(context, args.get('x', anElement));
    return multivector(geometry, value[method]());
  };
}

function inCurrentAlgebra(
  context: Context,
  make: (algebra: CliffordAlgebra<unknown>) => Multivector<unknown>,
): Value {
  const geometry = currentGeometry(context);
  const { numbers, unwatched } = context.ring;
  return unwatched(() => multivector(geometry, make(geometry.over(numbers))));
}

function gradeTest(signature: string, summary: string, example: string, grade?: number): Builtin {
  const run: Builtin['run'] = (args, context) => {
    const x = args.get('x', anything);
    const k = grade ?? args.get('k', aCount);
    if (k === 1 && x.kind === 'multivector' && !fieldOf(x).exact && !context.proving)
      return boolean(x.value.isVector());
    return equate(context, x, gradePart(context.ring, x, k));
  };
  return { signature, summary, example, run };
}

function norm({ ring }: Context, value: Value): Value {
  if (value.kind === 'list') return euclideanNorm(ring, value);
  if (value.kind === 'sparse')
    return euclideanNorm(ring, scalarList(value.field, value.matrix.values));
  const x = ring.rounded(anElement(value));
  if (x.kind === 'scalar') return euclideanNorm(ring, list([x]));
  const field = fieldOf(x);
  if (!field.exact) return scalar(field, x.value.norm());
  return sqrt(ring, euclideanNorm(ring, list([scalar(field, x.value.normSquared())])));
}

export const cliffordTopic = topic('Multivectors', [
  {
    signature: 'vector(components)',
    summary: 'The vector of the current algebra with these components.',
    example: 'algebra Cl(3); vector([1, 1/2, 0])',
    makesBlades: true,
    run: (args, context) => {
      const { field, rows } = inOneField(context.ring, [args.get('components', listOf(aScalar))]);
      const geometry = currentGeometry(context);
      return multivector(geometry, context.ring.algebra(geometry, field).vector(rows[0]));
    },
  },
  {
    signature: 'components(v)',
    summary: 'The components of a vector, as a list.',
    example: 'algebra Cl(3); components(e1*e2*e1)',
    makesBlades: true,
    run: (args, context) => {
      const v = inFixedAlgebra(context, args.get('v', anElement));
      return scalarList(fieldOf(v), v.value.toVector());
    },
  },
  {
    signature: 'blade(...indices)',
    summary: 'The outer product of the generators with these indices, which count from 1.',
    example: 'algebra Cl(3); [blade(k, 3) for k in 1..3]',
    makesBlades: true,
    run: (args, context) =>
      inCurrentAlgebra(context, (algebra) => algebra.blade(args.get('indices', listOf(aCount)))),
  },
  {
    signature: 'pseudoscalar()',
    summary: 'The outer product of all the generators.',
    example: 'algebra Cl(1,3); pseudoscalar()^2',
    makesBlades: true,
    run: (_, context) => inCurrentAlgebra(context, (algebra) => algebra.pseudoscalar()),
  },
  {
    signature: 'wedge(x, y)',
    summary: 'The outer product, also written x∧y.',
    example: 'algebra Cl(3); wedge(e1 + e2, e2)',
    run: ofOperator('∧'),
  },
  {
    signature: 'dot(x, y)',
    summary:
      'The inner product, also written x·y: of grades r and s, the part of grade |r - s|. Of two lists, the sum of the products, without conjugation.',
    example: 'algebra Cl(3); dot(e1, e12)',
    run: ofOperator('·'),
  },
  {
    signature: 'leftContraction(x, y)',
    summary: 'Of grades r and s, the part of grade s - r of the product.',
    example: 'algebra Cl(3); [leftContraction(e1, e12), leftContraction(e12, e1)]',
    run: ofProduct('leftContraction'),
  },
  {
    signature: 'rightContraction(x, y)',
    summary: 'Of grades r and s, the part of grade r - s of the product.',
    example: 'algebra Cl(3); rightContraction(e12, e1)',
    run: ofProduct('rightContraction'),
  },
  {
    signature: 'commutator(x, y)',
    summary: '(x y - y x)/2.',
    example: 'algebra Cl(3); commutator(e12, e23)',
    run: ofProduct('commutator'),
  },
  {
    signature: 'rev(x)',
    summary: 'Reversion, also written ~x: it turns every product of vectors round.',
    example: 'algebra Cl(3); rev(1 + e1 + e12 + e123)',
    run: (args) => args.get('x', (x) => involution(x, 'reverse')),
  },
  {
    signature: 'involute(x)',
    summary: 'The main involution, which negates every vector.',
    example: 'algebra Cl(3); involute(1 + e1 + e12 + e123)',
    run: (args) => args.get('x', (x) => involution(x, 'involute')),
  },
  {
    signature: 'conjugate(x)',
    summary: 'Clifford conjugation: reversion and the main involution together.',
    example: 'algebra Cl(3); conjugate(1 + e1 + e12 + e123)',
    run: (args) => args.get('x', (x) => involution(x, 'conjugate')),
  },
  {
    signature: 'grade(x, k)',
    summary:
      'The part of grade k, of a multivector or of each coefficient of a list or a polynomial.',
    example: 'vectors a, b, c; grade(a*b*c, 1)',
    run: (args, { ring }) => gradePart(ring, args.get('x', anything), args.get('k', aCount)),
  },
  {
    signature: 'grades(x)',
    summary: 'The grades that are present, in ascending order.',
    example: 'vectors a, b, c; grades(a*b*c)',
    run: (args, { ring }) => {
      const x = args.get('x', anElement);
      const grades = x.kind === 'multivector' ? x.value.grades() : ring.testZero(x) ? [] : [0];
      return list(grades.map(integer));
    },
  },
  {
    signature: 'scalarPart(x)',
    summary: 'The part of grade 0, as a scalar. The coefficient of e12 is `x[1, 2]`.',
    example: 'vectors a, b; scalarPart(a*b)',
    run: (args) => args.get('x', (x) => mapElements(x, scalarPart)),
  },
  gradeTest(
    'hasGrade(x, k)',
    'Whether every part of another grade is zero; also written `x has grade k`.',
    'vectors a, b; hasGrade(a*b - b*a, 2)',
  ),
  gradeTest(
    'isScalar(x)',
    'Whether x has grade 0; also written `x is a scalar`.',
    'vectors a, b; isScalar(a*b + b*a)',
    0,
  ),
  gradeTest(
    'isVector(x)',
    'Whether x has grade 1; also written `x is a vector`.',
    'vectors a, b; isVector(a*b*a)',
    1,
  ),
  {
    signature: 'norm(x)',
    summary:
      'Of a multivector, the root of the size of the scalar part of x*~x. Of a list, its Euclidean length.',
    example: 'algebra Cl(3); [norm(3*e1 + 4*e23), norm([1, 2, 2])]',
    run: (args, context) => args.get('x', (x) => norm(context, x)),
  },
  {
    signature: 'dual(x)',
    summary: 'x times the inverse of the pseudoscalar.',
    example: 'algebra Cl(3); dual(e1∧e2)',
    makesBlades: true,
    run: ofBasis('dual'),
  },
  {
    signature: 'undual(x)',
    summary: 'x times the pseudoscalar, which undoes `dual`.',
    example: 'algebra Cl(3); undual(e3)',
    makesBlades: true,
    run: ofBasis('undual'),
  },
  {
    signature: 'complement(x)',
    summary:
      'The dual that needs no metric: a basis blade b goes to the c for which b∧c is the pseudoscalar.',
    example: 'algebra Cl(2,0,1); complement(e2)',
    makesBlades: true,
    run: ofBasis('complement'),
  },
  {
    signature: 'uncomplement(x)',
    summary: 'The inverse of `complement`.',
    example: 'algebra Cl(3,0,1); uncomplement(complement(e1))',
    makesBlades: true,
    run: ofBasis('uncomplement'),
  },
]);
