/** The long parts of an exact approximant, as jobs that any thread can do. */
import type { Fraction } from 'fraction.js';
import { bitLength } from '../../../fields/integers.js';
import { coprimeFraction } from '../../../fields/rational.js';
import { PrimeProduct } from '../../../linear/exact/chinese-remainder.js';
import { fractionsOver } from '../../../linear/exact/content.js';
import type { IntegerVector } from '../../../linear/exact/integer-vector.js';
import { integerProduct } from '../../../polynomial/integer-product.js';
import { denominatorImages } from './continued-fraction.js';

/** Plain data, which pass to another thread as they are. So does the result of `runJob`. */
export interface Job {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** Threads for long exact work. `workerThreads` of 'designant/threads' makes them in Node. */
export interface Threads {
  readonly count: number;
  /** `jobs.map(runJob)`, on any of the threads. It waits for all, and says how many are done so far. */
  readonly run: (jobs: readonly Job[], onDone: (count: number) => void) => unknown[];
}

/** Where work goes, and who hears of its progress. */
export interface Workers {
  readonly threads?: Threads;
  readonly report: (stage: string, fraction: number) => void;
}

/** For each entry an integer congruent to it times the factor. `rows[i]` has the residues modulo primes[i]. */
function scaledEntries(primes: number[], rows: Int32Array[], factor: bigint): bigint[] {
  const product = new PrimeProduct(primes);
  const interpolate = product.interpolator(product.residues(factor));
  return Array.from(rows[0], (_, entry) => interpolate((i) => rows[i][entry]));
}

const WORK = {
  denominatorImages,
  scaledEntries,
  integerProduct,
  fractionsOver,
  decimalTexts: (integers: readonly bigint[]): string[] => integers.map(String),
};

type Work = typeof WORK;

/**
 * Does one job: what a thread of your own `Threads` calls.
 * @example const inThisThread = { count: 1, run: (jobs) => jobs.map(runJob) };
 */
export function runJob({ name, args }: Job): unknown {
  return (WORK[name as keyof Work] as (...args: readonly unknown[]) => unknown)(...args);
}

/** The results of one function on each list of arguments. */
export function spread<Name extends keyof Work>(
  threads: Threads | undefined,
  name: Name,
  calls: readonly Parameters<Work[Name]>[],
  onProgress: (fraction: number) => void,
): ReturnType<Work[Name]>[] {
  const jobs = calls.map((args) => ({ name, args }));
  const onDone = (count: number): void => onProgress(count / jobs.length);
  onProgress(0);
  if (threads && jobs.length > 1) return threads.run(jobs, onDone) as ReturnType<Work[Name]>[];
  return jobs.map((job, i) => {
    onDone(i);
    return runJob(job) as ReturnType<Work[Name]>;
  });
}

/** The bounds [start, end) of at most `count` pieces of about equal length. */
export function pieces(length: number, count: number): [start: number, end: number][] {
  const total = Math.min(length, Math.max(1, Math.floor(count)));
  const bound = (k: number): number => Math.round((k * length) / total);
  return Array.from({ length: total }, (_, k) => [bound(k), bound(k + 1)]);
}

/** A piece of a list holds about this many bits, but no fewer entries than repay what it sets up. */
const PIECE = { bits: 2 ** 20, entries: 48 };

/** Pieces of a list of integers of about `bits` bits, short enough for progress to show. */
export function listPieces(length: number, bits: number, threads?: Threads): [number, number][] {
  const count = Math.floor(length / Math.max(PIECE.entries, PIECE.bits / bits));
  const each = threads?.count ?? 1;
  return pieces(length, count < 2 ? 1 : each * Math.ceil(count / each));
}

/** `fractionsOver` for each vector, in pieces. */
export function lowestTerms(
  vectors: readonly IntegerVector[],
  { threads, report }: Workers,
): Fraction[][] {
  const calls = vectors.map(({ numerators, denominator }) =>
    listPieces(numerators.length, bitLength(denominator), threads).map(
      (bounds): [bigint[], bigint] => [numerators.slice(...bounds), denominator],
    ),
  );
  const isLong = calls.some((list) => list.length > 1);
  const done = spread(isLong ? threads : undefined, 'fractionsOver', calls.flat(), (part) =>
    report('lowest terms', part),
  );
  let next = 0;
  return calls.map((list) =>
    list.flatMap(() => done[next++]).map(({ s, n, d }) => coprimeFraction(s < 0n ? -n : n, d)),
  );
}
