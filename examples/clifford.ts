// A tour of the Clifford engine: an exact inverse, a Hankel designant, and a double rotation.
import { applyVersor, clifford, factorVersor, float64, designant, rational } from 'designant';

const spacetime = clifford(rational, { signature: [1, 3] });
const x = spacetime.fromTerms([
  { indices: [], coefficient: 1 },
  { indices: [1, 2], coefficient: 2 },
  { indices: [3, 4], coefficient: 3 },
  { indices: [1, 2, 3, 4], coefficient: 1 },
]);
console.log(`The inverse of ${x.toString()} is ${x.inverse().toString()}`);

// Elimination passes through higher grades, but a Hankel designant of vectors is a vector.
const space = clifford(rational, { signature: [3] });
const terms = [
  [1, 0, 0],
  [1, 1, 0],
  [0, 2, 1],
  [1, 0, 3],
  [2, 1, 1],
].map((c) => space.vector(c));
const hankel = [0, 1, 2].map((row) => terms.slice(row, row + 3));
console.log(`A Hankel designant: ${designant(space, hankel).toString()}`);

// A bivector that is not simple turns two planes at once, here by 1 and by 2 radians.
const cl4 = clifford(float64, { signature: [4] });
const rotor = cl4
  .blade([2, 1])
  .scale(0.5)
  .add(cl4.blade([4, 3]))
  .exp();
const image = applyVersor(rotor, cl4.vector([1, 0, 1, 0])).toVector();
console.log(`e1 + e3 turns to (${image.map((component) => component.toFixed(6)).join(', ')})`);
console.log(`The rotation is ${factorVersor(rotor).vectors.length} reflections`);
