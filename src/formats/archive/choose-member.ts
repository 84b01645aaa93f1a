import { choosePart, type Choice } from '../choose.js';
import type { Members } from './members.js';

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const stem = (path: string): string => baseName(path).replace(/\.\w+(?:\.gz)?$/, '');

/** The SuiteSparse collection keeps a matrix as NAME.mtx, beside NAME_b.mtx and others. */
function suiteSparseMatrix(paths: readonly string[]): string | undefined {
  const [main] = paths
    .filter((path) => /\.(?:mtx|rb)$/.test(path))
    .sort((a, b) => a.length - b.length);
  if (main === undefined) return undefined;
  return paths.every((path) => path === main || stem(path).startsWith(`${stem(main)}_`))
    ? main
    : undefined;
}

/** The path of the member to read. Its key is its name without folder and ending, if that is unique. */
export function chooseMember(members: Members, choice: Choice): string {
  const paths = [...members.keys()];
  const main = suiteSparseMatrix(paths);
  const shortName = (path: string): string =>
    main === undefined ? stem(path) : path === main ? 'A' : stem(path).slice(stem(main).length + 1);
  const short = new Map(paths.map((path) => [shortName(path), path]));
  const named = short.size === paths.length ? short : new Map(paths.map((path) => [path, path]));
  const spelledOut = paths.filter((path) =>
    [path, baseName(path), stem(path)].includes(choice.key as string),
  );
  if (spelledOut.length === 1) return spelledOut[0];
  const isLikely = (path: string): boolean =>
    main === undefined ? !/^(?:readme|licen[cs]e)/i.test(stem(path)) : path === main;
  return choosePart(named, 'member', choice, isLikely);
}
