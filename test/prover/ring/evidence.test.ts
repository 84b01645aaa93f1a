import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { toText } from '../../../src/notation/index.js';
import { joinEvidence } from '../../../src/prover/evidence/index.js';
import type { Derivation, Sequent } from '../../../src/prover/methods/method.js';
import { crossRule, hankelDesignant } from '../../../src/prover/methods/ring/hankel.js';
import { inverse, inverseMatrix, designant, reverse } from '../../../src/terms/build.js';
import { equal } from '../../../src/terms/statements.js';
import { hasTool, runCoq } from '../../support/tools.js';
import { bare, decide, methodNamed, sequent, symbols } from './sequents.js';
import { STEPS } from './steps.js';

const proofOf = (claim: Sequent, method: string) =>
  decide(claim, [methodNamed(method)]) as Derivation;
const fileOf = (proofs: Derivation[]) =>
  joinEvidence(proofs.map((proof) => proof.evidence!()!))[0].text;

function tampered(text: string, before: string, after: string) {
  expect(text).toContain(before);
  return text.replace(before, after);
}

describe('the steps of a proof by rewriting', () => {
  it('cite the lines that they follow from', () => {
    const lines = proofOf(STEPS['orthogonal vectors'], 'rewriting').steps();
    expect(lines.map(({ left, right, reason }) => [toText(left!), toText(right), reason])).toEqual([
      ['(a·b)', '1/2*a*b + 1/2*b*a', '(1) by definition'],
      ['(a·b)', '0', '(2) given'],
      ['b*a', '-a*b', '(3) from (1), (2)'],
      ['a*b', '-b*a', 'from (3)'],
    ]);
  });
});

describe.skipIf(!hasTool('coqc'))('evidence for Coq', () => {
  const names = [
    'Moore-Penrose',
    'the conformal model',
    '1 + ba is invertible',
    'a commutator is not 1',
    'complex Berlekamp, the vector',
  ] as const;

  it('is accepted, without axioms', () => {
    const typed = proofOf(sequent('vector a b c', "a b' c + c b' a : vector"), 'types');
    const { accepted, log } = runCoq(
      fileOf([typed, ...names.map((name) => proofOf(STEPS[name], 'rewriting'))]),
    );
    expect(accepted, log).toBe(true);
    expect(log.match(/Closed under the global context/g)).toHaveLength(names.length + 1);
  });

  it('is rejected when its theorem is changed', () => {
    const text = fileOf([proofOf(STEPS['ab = 1 implies ba = 1'], 'rewriting')]);
    const { accepted, log } = runCoq(
      tampered(text, 'claim1 : b_ * a_ == 1', 'claim1 : b_ * b_ == 1'),
    );
    expect(accepted).toBe(false);
    expect(log).toContain('b_ * b_ == 1');
  });
});

describe.skipIf(!hasTool('gp'))('evidence for PARI/GP', () => {
  const isAccepted = (input: string) => spawnSync('gp', ['-q', '-f'], { input }).status === 0;
  const SYMBOLS = 'noncommuting a b c; scalar z t; vector v';
  const hua = sequent(SYMBOLS, "a - (a' + (b' - a)')' = a b a");

  it('is accepted', () => {
    const c = symbols('noncommuting', Array(11).fill('c').join(' '));
    const m = [c.slice(0, 3), c.slice(3, 6), c.slice(6, 9)];
    const transposed = m.map((row, i) => row.map((_, j) => reverse(m[j][i])));
    const claims = [
      hua,
      sequent(SYMBOLS, "(z - a)' - (t - a)' = (t - z) (z - a)' (t - a)'"),
      sequent(SYMBOLS, '~hat(c^2) = z^2 v ~hat(a) v ~hat(a)', 'c = t a v', 't = -z'),
      sequent(SYMBOLS, "(a b - b a)' a b = 1 + (a b - b a)' b a"),
      bare(equal(hankelDesignant(c), crossRule(c))),
      bare(equal(reverse(inverseMatrix(m)[0][1]), inverseMatrix(transposed)[1][0])),
      bare(equal(reverse(inverse(designant(m))), inverseMatrix(transposed)[2][2])),
    ];
    expect(isAccepted(fileOf(claims.map((claim) => proofOf(claim, 'pencil'))))).toBe(true);
  });

  it('is rejected when its statement is changed, or does not run', () => {
    const text = fileOf([proofOf(hua, 'pencil')]);
    expect(isAccepted(tampered(text, 'Product([a_, b_, a_])', 'Product([a_, a_, b_])'))).toBe(
      false,
    );
    expect(isAccepted(tampered(text, '[-1, a_]', '[1, a_]'))).toBe(false);
    expect(isAccepted(tampered(text, 'check(left, right,\n', 'check(left right,\n'))).toBe(false);
  });
});
