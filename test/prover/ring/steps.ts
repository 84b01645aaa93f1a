import { sequent } from './sequents.js';

const RING = 'noncommuting a b c d x y; scalar z t';
const VECTORS = 'vector a b c x y m n; scalar z; versor g h; multivector X Y';

const convergents = (goal: string, ...more: string[]) =>
  sequent(
    'multivector B0 B1 B2 B3 B4 B5; vector v0 v1 v2 v3 v5; scalar z',
    goal,
    'B0 = B1 v0 + z B2',
    '~B1 B1 : scalar',
    '~B1 B2 : vector',
    '~B2 B2 : scalar',
    '~B2 B3 : vector',
    'B1 = B2 v1 + z B3',
    'B2 = B3 v2 + z B4',
    'B5 = B0 v5 + z B1',
    ...more,
  );

const berlekamp = (sort: string, goal: string) =>
  sequent(
    `multivector B0 B1 B2 B3; ${sort} e1 e2 e3; scalar z`,
    goal,
    "B0 = B1 - z B2 e2' e1",
    '~B1 B1 : scalar',
    '~B2 B2 : scalar',
    `~B1 B2 e2' : ${sort}`,
    `~B2 B3 e3' : ${sort}`,
    "B1 = B2 - z B3 e3' e2",
  );

/** Instances of (4.11), (4.14) and (4.16) of Roberts (1998), in a window of the tables. */
function tables(sort: string, goal: string, rules: 'rhombus' | 'cross') {
  const places = [0, 1, 2, 3, 4].flatMap((m) => [0, 1, 2, 3, 4].map((J) => `${m}${J}`));
  const facts = [1, 2, 3].flatMap((m) =>
    [0, 1, 2].flatMap((J) => {
      const at = (i: number, j: number) => `${m + i}${J + j}`;
      return [
        `q${at(0, 0)} = U${at(-1, 0)}' U${at(-1, 1)}`,
        `e${at(0, 0)} = U${at(-1, 1)}' U${at(0, 0)}`,
        ...(rules === 'rhombus'
          ? [
              `e${at(0, 0)} + q${at(0, 0)} = q${at(0, 1)} + e${at(-1, 1)}`,
              `e${at(0, 0)} q${at(1, 0)} = q${at(0, 1)} e${at(0, 1)}`,
            ]
          : [
              `U${at(1, 0)} = U${at(0, 2)} + U${at(0, 1)} (U${at(-1, 2)}' - U${at(0, 0)}') U${at(0, 1)}`,
            ]),
      ];
    }),
  );
  const names = (letter: string) => places.map((place) => letter + place).join(' ');
  return sequent(`${sort} ${names('U')}; multivector ${names('q')} ${names('e')}`, goal, ...facts);
}

const VAHLEN = "(a x + b) (c x + d)' - (a y + b) (c y + d)' = (y ~c + ~d)' (x - y) (c x + d)'";

/** True sequents, as the search hands them over. */
export const STEPS = {
  'ab = 1 implies ba = 1': sequent(RING, 'b a = 1', 'a b = 1'),
  'the same for sums': sequent(RING, '(c + d) (a + b) = 1', '(a + b) (c + d) = 1'),
  'commuting inverses': sequent(RING, "(z + a)' b' = b' (z + a)'", 'a b = b a'),
  Woodbury: sequent(RING, '(a + b c d) (x - x b y d x) = 1', 'a x = 1', "y (c' + d x b) = 1"),
  '1 + ba is invertible': sequent(RING, '1 + b a : invertible', '1 + a b : invertible'),
  'Moore-Penrose': sequent(
    RING,
    'x = y',
    ...['x', 'y'].flatMap((x) => [
      `a ${x} a = a`,
      `${x} a ${x} = ${x}`,
      `~(a ${x}) = a ${x}`,
      `~(${x} a) = ${x} a`,
    ]),
  ),
  'a central element': sequent(RING, 'a b c = c a b', 'a b : scalar'),
  'a commutator is not 1': sequent(RING, 'a != 0', 'a b - b a = c', 'c : invertible'),
  'orthogonal vectors': sequent(VECTORS, 'a b = -b a', 'dot(a, b) = 0'),
  reflection: sequent(VECTORS, 'dot(n a n, n b n) = dot(a, b)', 'n^2 = 1'),
  'the conformal model': sequent(
    VECTORS,
    "dot(x + 2' x^2 n + m, y + 2' y^2 n + m) = -2' (x - y)^2",
    ...['n^2 = 0', 'm^2 = 0', 'dot(m, n) = -1'],
    ...['x', 'y'].flatMap((x) => [`dot(${x}, m) = 0`, `dot(${x}, n) = 0`]),
  ),
  'the inverse of a versor': sequent(VECTORS, "(g h)' = ~(g h) (g h ~(g h))'"),
  isometry: sequent(VECTORS, "dot(g a hat(g)', g b hat(g)') = dot(a, b)"),
  'a scalar part under a rotation': sequent(VECTORS, "grade(g a b g', 0) = dot(a, b)"),
  'the scalar part of a conjugate': sequent(VECTORS, "grade(Y X Y', 0) = grade(X, 0)"),
  'equal args': sequent(VECTORS, 'wedge(X X + z Y, Y) = (1 + z) wedge(Y, Y)', 'X^2 = Y'),
  'a rotor': sequent(VECTORS, '1 + a b : versor', 'a : invertible', '1 + a b : invertible'),
  'a bivector': sequent(VECTORS, 'X - dot(a, b) : bivector', "X b' = a"),
  'the norm on the other side': sequent(VECTORS, "X ~X X' = ~X", '~X X : scalar', 'X Y = 1'),
  'X ~X': sequent(VECTORS, 'X ~X : scalar', '~X X : scalar', 'X : invertible'),
  '(6.4)': sequent('complexVector u v', 'u ~v u = 2 grade(u ~v, 0) u - u ~u v'),
  '(3.11), the scalar': convergents('~B0 B0 : scalar'),
  '(3.11), the vector': convergents('~B0 B1 : vector'),
  'Theorem 3.1': convergents('B0 : versor', 'B1 : versor', 'B2 : versor', 'B0 : invertible'),
  'Berlekamp, the scalar': berlekamp('vector', '~B0 B0 : scalar'),
  'Berlekamp, the vector': berlekamp('vector', "~B0 B1 e1' : vector"),
  'complex Berlekamp, the scalar': berlekamp('complexVector', '~B0 B0 : scalar'),
  'complex Berlekamp, the vector': berlekamp('complexVector', "~B0 B1 e1' : complexVector"),
  'the cross rule': tables('vector', "U20 = U12 + U11 (U02' - U10') U11", 'rhombus'),
  'the cross rule in vectors': tables(
    'vector',
    "U20 = U12 + 2 dot(U02' - U10', U11) U11 - dot(U11, U11) (U02' - U10')",
    'rhombus',
  ),
  'the rhombus rule': tables('noncommuting', 'e20 + q20 = q21 + e11', 'cross'),
  'Vahlen, from the left': sequent(
    'multivector a b c d; vector x y',
    VAHLEN,
    ...['~a c = ~c a', '~b d = ~d b', '~d a - ~b c = 1'],
  ),
  'Vahlen, from the right': sequent(
    'multivector a b c d; vector x y',
    VAHLEN,
    ...['a ~b : vector', 'c ~d : vector', 'a ~d - b ~c = 1'],
  ),
};
