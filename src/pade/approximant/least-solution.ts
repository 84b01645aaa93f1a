/**
 * The solution of least degree of the system for Q, for integer data. This file only chooses the way:
 * long entries suit the recurrences modulo primes; short entries, or many components, suit lifting.
 */
import type { Matrix } from '../../linear/dense/matrix.js';
import { firstDependence, suitsElimination } from '../../linear/exact/dependence.js';
import { heightBits, type Integer } from '../../linear/exact/integer-ring.js';
import {
  cyclesPerPrime,
  modularDenominator,
  rowBits,
  type HankelShape,
} from './modular/denominator.js';
import type { Workers } from './modular/jobs.js';

/** How many primes the recurrences may take before the system is built and solved instead. */
function primesWorthTrying(shape: HankelShape, bits: number, threads: number): number {
  const { m, dimension, isComplex } = shape;
  const size = (isComplex ? 2 : 1) * (dimension === 1 ? m : 2 * m);
  const entryBits = dimension === 1 ? bits : 2 * bits + Math.log2(m * dimension + 1);
  if (suitsElimination(entryBits, size + 1)) return 0;
  const width = Math.ceil((entryBits + 1) / 26);
  const perDigit = size * (1 + width) * (0.55 * size + 40);
  const perPrime = cyclesPerPrime(shape, bits) / threads;
  if (perPrime < perDigit) return Infinity;
  // Lifting is the quicker for a long answer, but a short one may show before it has started.
  const perProduct = width === 1 ? 2 : 100 + width ** 2 / 8;
  const setUp = size ** 2 * (size / 6 + (dimension * perProduct) / 2 + 50 * width);
  const primes = setUp / perPrime / 2;
  return primes > rowBits(shape, bits) / 26 + 16 ? primes : 0;
}

/**
 * z^s Q, from the last 2m coefficients, or else from the matrix that `system` builds.
 * A complex number is two integers. `isUnique` is false if the system may have other solutions.
 */
export function leastSolution(
  last: Matrix<Integer>,
  shape: HankelShape,
  system: () => Matrix<Integer>,
  workers: Workers,
): { solution: bigint[]; isUnique: boolean } {
  const parts = shape.isComplex ? 2 : 1;
  const perDegree = parts * (shape.dimension === 1 ? 1 : 2);
  const bits = Math.max(...last.map(heightBits));
  const mostPrimes = primesWorthTrying(shape, bits, workers.threads?.count ?? 1);
  const found =
    mostPrimes > 0 && modularDenominator(last.flat().map(BigInt), shape, workers, mostPrimes);
  if (found) {
    const shift = new Array<bigint>(perDegree * found.shortfall).fill(0n);
    return { solution: [...shift, ...found.q], isUnique: found.degree === shape.m };
  }
  const solution = firstDependence(system(), workers.report);
  // The first dependence of the real form of a complex system ends in the real part of an unknown.
  if (shape.isComplex) solution.push(0n);
  return { solution, isUnique: solution.length === perDegree * shape.m + parts };
}
