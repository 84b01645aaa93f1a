import type { Method } from '../method.js';
import { proveByCrossRule } from './cross-rule.js';
import { invertedZero, proveByPencil } from './pencil/method.js';
import { contradictionIn, proveByRewriting } from './rewriting/method.js';
import { proveByTypes } from './typing/method.js';

/** The method, with a search for a contradiction in what a proof used, before that proof is reported. */
function withConsistencyCheck(name: string, prove: Method['prove']): Method {
  return {
    name,
    prove: (sequent, effort, budget) => {
      const outcome = prove(sequent, effort, budget);
      if (outcome.kind !== 'proved') return outcome;
      const basis = { ...sequent, facts: outcome.used };
      return invertedZero(basis, 1, budget) ?? contradictionIn(basis, budget) ?? outcome;
    },
  };
}

export const RING_METHODS: readonly Method[] = [
  withConsistencyCheck('grades as types', proveByTypes),
  withConsistencyCheck('a linear pencil', proveByPencil),
  withConsistencyCheck('rewriting', proveByRewriting),
  withConsistencyCheck('the cross rule', proveByCrossRule),
];
