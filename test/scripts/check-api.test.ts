import ts from 'typescript';
import { expect, test } from 'vitest';
import { breakingChanges } from '../../scripts/check-api.js';
import { scratchFile } from '../support/cli.js';

const RELEASED = `
type Shape = 'dot' | 'line';
declare function turn(shape: Shape): Shape;
interface Options { order?: number; method?: 'a' | 'b' }
interface Result { limit: number; note?: string }
interface Box<T> { readonly put: (x: T | string) => Box<T> }
declare const Box: new <T>(x: T) => Box<T>;
declare function run<T>(x: T | number, options?: Options): Result;
declare function open<T>(box: Box<T>): T;`;

const TODAY = `
export type Shape = 'dot' | 'line';
export declare function turn(shape: Shape): Shape;
export interface Options { order?: number; method?: 'a' | 'b' }
export interface Result { limit: number; note?: string }
export declare class Box<T> { private x; constructor(x: T); put(x: T | string): Box<T> }
export declare function run<T>(x: T | number, options?: Options): Result;
export declare function open<T>(box: Box<T>): T;`;

function changesAfter(before, after) {
  expect(TODAY).toContain(before);
  const path = scratchFile('today.ts', TODAY.replace(before, after));
  const exports = { today: ['Options', 'Result', 'Box', 'run', 'open', 'Shape', 'turn'] };
  const module = ts.ModuleKind.Preserve;
  const options = {
    strict: true,
    module,
    lib: ['lib.es5.d.ts'],
    types: [],
    paths: { today: [path] },
  };
  return breakingChanges(
    { declarations: RELEASED, exports, opaque: ['Box', 'Shape'] },
    options,
  ).join('\n');
}

test.each([
  ['an option', 'order?: number;', 'order?: number; depth?: number;'],
  ['a kind to an open union', "'line'", "'line' | 'arc'"],
  ['a choice', "'b'", "'b' | 'c'"],
  ['a member of a result', 'limit: number;', 'limit: number; error: number;'],
  ['a method', 'private x;', 'private x; size(): number;'],
  ['a type of argument', 'T | number', 'T | number | bigint'],
  ['optional parameters', 'open<T>(box: Box<T>', 'open<T, U = T>(box: Box<T>, or?: U'],
])('adding %s passes', (_, before, after) => {
  expect(changesAfter(before, after)).toBe('');
});

test.each([
  ['a function goes', 'function open', 'function unpack', /^open: /],
  ['a type goes', 'export interface Result', 'export {}; interface Result', /^Result: /],
  ['an option goes', 'order?: number;', '', /order is gone/],
  ['an optional member goes', 'note?: string', '', /note is gone/],
  ['a member is hidden', 'limit:', '\n/** @internal */\nlimit:', /limit is gone/],
  ['a last parameter goes', ', options?: Options', '', /run\(options\) is gone/],
  ['an open union loses a kind', " | 'line'", '', /^Shape: /],
  ['a choice goes', "'a' | 'b'", "'a'", /^run: /],
  ['an option is required', 'order?', 'order', /^run: /],
  ['an argument narrows', 'T | number', 'T', /^run: /],
  ["a method's argument narrows", 'T | string', 'string', /^Box: /],
  ['a result widens', 'limit: number', 'limit: number | string', /^run: /],
  ['a type parameter is required', 'open<T>', 'open<T, U>', /^open: /],
])('it fails if %s', (_, before, after, message) => {
  expect(changesAfter(before, after)).toMatch(message);
});
