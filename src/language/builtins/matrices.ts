import { leftDesignant, rightDesignant } from '../../clifford/designant.js';
import { InputError } from '../../core/errors.js';
import { determinant } from '../../linear/dense/elimination.js';
import { tabulate, transpose } from '../../linear/dense/matrix.js';
import { determinantByMinors } from '../../linear/dense/minors.js';
import { sparseMatrix } from '../../linear/sparse-matrix.js';
import { apply } from '../values/arithmetic.js';
import { multivector } from '../values/elements.js';
import { identityMatrix, inOneAlgebra, inOneField, suitsMinors } from '../values/lists.js';
import {
  aCount,
  aList,
  aScalar,
  aSize,
  anElement,
  anything,
  expected,
  listOf,
  matrixOf,
  squareMatrixOf,
} from '../values/read.js';
import { sparse, transposeSparse } from '../values/sparse.js';
import { checkEntries, integer, list, mapList, scalar, type Value } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';
import { numbersFor } from './data-field.js';

/** The choice of pivots does not change a designant, so a proof need not list those tests. */
function ofDesignant(designant: typeof leftDesignant): Builtin['run'] {
  return (args, { ring }) => {
    const matrix = args.get('matrix', squareMatrixOf(anElement));
    if (matrix.flat().every(({ kind }) => kind === 'scalar')) {
      const { field, rows } = inOneField(
        ring,
        matrix.map((row) => row.map(aScalar)),
      );
      return scalar(
        field,
        ring.unwatched(() => designant(field, rows)),
      );
    }
    const { geometry, algebra } = inOneAlgebra(ring, matrix.flat());
    const rows = matrix.map((row) => row.map((x) => ring.into(algebra, ring.lowered(x))));
    return multivector(
      geometry,
      ring.unwatched(() => designant(algebra, rows)),
    );
  };
}

function aTriplet(entry: Value): { i: number; j: number; value: Value } {
  const [i, j, value, ...rest] = aList(entry);
  if (!value || rest.length > 0) throw expected('entries of the form [i, j, value]', entry);
  return { i: aCount(i), j: aCount(j), value: aScalar(value) };
}

export const matricesTopic = topic('Matrices and designants', [
  {
    signature: 'designant(matrix)',
    summary:
      'The left designant: the Schur complement d - c A^-1 b of the matrix (A b; c d), whose entries need not commute.',
    example: 'vectors a, b, c; designant([[a, b], [b, c]])',
    run: ofDesignant(leftDesignant),
  },
  {
    signature: 'rightDesignant(matrix)',
    summary: 'The designant with every product turned round.',
    example: 'algebra Cl(3); rightDesignant([[e1, e2], [e3, 1]])',
    run: ofDesignant(rightDesignant),
  },
  {
    signature: 'hankel(list)',
    summary: 'The square matrix whose entry [i, j] is list[i + j], from an odd number of entries.',
    example: 'vectors c[0..4]; hankel(c)',
    run: (args) => {
      const items = args.get('list', aList);
      if (items.length % 2 === 0)
        throw new InputError(`hankel needs an odd number of entries, got ${items.length}`);
      const size = (items.length + 1) / 2;
      checkEntries(size * size);
      return mapList(
        tabulate(size, size, (i, j) => items[i + j]),
        list,
      );
    },
  },
  {
    signature: 'transpose(matrix)',
    summary: 'The rows as columns.',
    example: 'transpose([[1, 2, 3], [4, 5, 6]])',
    run: (args) =>
      args.get('matrix', (x) =>
        x.kind === 'sparse' ? transposeSparse(x) : mapList(transpose(matrixOf(anything)(x)), list),
      ),
  },
  {
    signature: 'identity(n)',
    summary: 'The identity matrix of order n.',
    example: 'identity(2)',
    run: (args, { ring }) => {
      const n = args.get('n', aCount);
      checkEntries(n * n);
      return identityMatrix(ring, n);
    },
  },
  {
    signature: 'sparse(rows, columns, entries)',
    summary:
      'The sparse matrix with these `[i, j, value]`, of which repeated ones add up. Sums, multiples, `transpose` and products with a vector keep to the entries that are not zero.',
    example: 'A = sparse(2, 3, [[0, 0, 5], [1, 2, 1/2]]); A*[1, 1, 1]; A[1]',
    run: (args, context) => {
      const [rows, columns] = [args.get('rows', aCount), args.get('columns', aCount)];
      checkEntries(Math.max(rows, columns));
      const entries = args.get('entries', listOf(aTriplet));
      const { field, number } = numbersFor(
        context,
        entries.map(({ value }) => value),
      );
      const matrix = sparseMatrix(field, {
        rows,
        columns,
        rowIndex: entries.map(({ i }) => i),
        columnIndex: entries.map(({ j }) => j),
        values: entries.map(({ value }) => number(value)),
      });
      return sparse(field, matrix);
    },
  },
  {
    signature: 'dense(matrix)',
    summary: 'A sparse matrix as a list of rows.',
    example: 'dense(sparse(2, 2, [[0, 1, 7]]))',
    run: (args) => list(args.get('matrix', aList)),
  },
  {
    signature: 'size(matrix)',
    summary: 'The numbers of rows and of columns.',
    example: 'size([[1, 2, 3], [4, 5, 6]])',
    run: (args) => mapList(args.get('matrix', aSize), (n) => integer(n)),
  },
  {
    signature: 'det(matrix)',
    summary: 'The determinant of a matrix of scalars.',
    example: 'scalars s, t; det([[s, 1], [1, t]])',
    run: (args, { ring }) => {
      const { field, rows } = inOneField(ring, args.get('matrix', squareMatrixOf(aScalar)));
      const method = suitsMinors(field, rows) ? determinantByMinors : determinant;
      return scalar(
        field,
        ring.unwatched(() => method(field, rows)),
      );
    },
  },
  {
    signature: 'inv(x)',
    summary:
      'x^-1: the inverse of a scalar, a multivector or a matrix. Of a list v it is conj(v)/|v|².',
    example: '[inv([[2, 1], [1, 1]]), inv([3, 4])]',
    run: (args, { ring }) => apply(ring, '^', args.get('x', anything), integer(-1)),
  },
]);
