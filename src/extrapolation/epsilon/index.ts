export { scalarEpsilon, scalarEpsilonTable } from './scalar-epsilon.js';
export type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from './table.js';
export {
  TopologicalDiagonal,
  topologicalEpsilon,
  topologicalEpsilonTable,
  type TopologicalOptions,
} from './topological-epsilon.js';
export { EpsilonDiagonal, epsilon, epsilonTable, vectorEpsilon } from './vector-epsilon.js';
