/** The table of built-ins. To add a topic, list it here and run `npx tsx scripts/builtins-page.ts`. */
import { nameOf, type Builtin, type Topic } from './builtin.js';
import { approximantsTopic } from './approximants.js';
import { cliffordTopic } from './clifford.js';
import { dataTopic } from './data.js';
import { derivationTopic } from './derivation.js';
import { extrapolationTopic } from './extrapolation.js';
import { fractionsTopic } from './fractions.js';
import { functionsTopic } from './functions.js';
import { latticesTopic } from './lattices.js';
import { listsTopic } from './lists.js';
import { matricesTopic } from './matrices.js';
import { numbersTopic } from './numbers.js';
import { padeTopic } from './pade.js';
import { plotsTopic } from './plots.js';
import { polesTopic } from './poles.js';
import { projectionsTopic } from './projections.js';
import { qdTopic } from './qd.js';
import { regularizationTopic } from './regularization.js';
import { seriesTopic } from './series.js';
import { solversTopic } from './solvers.js';
import { transformationsTopic } from './transformations.js';
import { versorsTopic } from './versors.js';

/** Their built-ins take functions of z. */
export const SERIES_TOPICS: readonly Topic[] = [
  seriesTopic,
  padeTopic,
  approximantsTopic,
  fractionsTopic,
  qdTopic,
  polesTopic,
];

export const TOPICS: readonly Topic[] = [
  numbersTopic,
  functionsTopic,
  listsTopic,
  cliffordTopic,
  versorsTopic,
  matricesTopic,
  derivationTopic,
  ...SERIES_TOPICS,
  extrapolationTopic,
  transformationsTopic,
  projectionsTopic,
  latticesTopic,
  solversTopic,
  regularizationTopic,
  plotsTopic,
  dataTopic,
];

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  TOPICS.flatMap(({ builtins }) => builtins.map((builtin) => [nameOf(builtin), builtin] as const)),
);
