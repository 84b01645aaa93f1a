/** What can be learnt of a claim from exact values of its symbols. See docs/internals/prover-counterexamples.md. */
export { errorBoundAtRandom } from './generic.js';
export { survey, type Survey } from './point-search.js';
