import type { Method } from '../method.js';
import { invertedZero, proveByPencil } from './pencil/method.js';
import { proveByTypes } from './typing/method.js';

/** The method, with a search for a contradiction in what a proof used, before that proof is reported. */
function wary(name: string, prove: Method['prove']): Method {
  return {
    name,
    prove: (sequent, effort, budget) => {
      const outcome = prove(sequent, effort, budget);
      if (outcome.kind !== 'proved') return outcome;
      return invertedZero({ ...sequent, facts: outcome.used }, 1, budget) ?? outcome;
    },
  };
}

export const RING_METHODS: readonly Method[] = [
  wary('grades as types', proveByTypes),
  wary('a linear pencil', proveByPencil),
];
