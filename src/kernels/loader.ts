import { LimitError } from '../core/errors.js';

export const PAGE_BYTES = 65_536;
export const MAX_PAGES = 65_536;

/** A running kernel module and the memory it works in. */
export interface Kernel<Exports> {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
}

const MAX_LENT_BYTES = 2 ** 31;
/** A lent memory up to this size is kept for the next caller. */
const KEPT_BYTES = 2 ** 24;

const compiled = new Map<string, WebAssembly.Module>();

/**
 * Starts a module built from assembly/, in `memory` or else in a fresh one of one page.
 * Memories are shared ones, whose growth leaves every existing view valid.
 * Returns undefined where WASM, SIMD or the memory is not to be had: callers then use plain code.
 */
export function loadKernel<Exports>(
  wasmBase64: string,
  memory?: WebAssembly.Memory,
): Kernel<Exports> | undefined {
  try {
    let module = compiled.get(wasmBase64);
    if (!module) {
      module = new WebAssembly.Module(Uint8Array.from(atob(wasmBase64), (c) => c.charCodeAt(0)));
      compiled.set(wasmBase64, module);
    }
    memory ??= new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { exports: exports as Exports, memory };
  } catch {
    return undefined;
  }
}

/** Grows `memory` to at least `bytes`. False if it cannot grow so far. */
export function reserve(memory: WebAssembly.Memory, bytes: number): boolean {
  const missingPages = Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES);
  if (missingPages <= 0) return true;
  try {
    memory.grow(missingPages);
    return true;
  } catch {
    return false;
  }
}

/** Lends a kernel with `bytes` of memory for the time of one call, or undefined if there is none to be had. */
export function kernelLender<Exports>(
  wasmBase64: string,
): <R>(bytes: number, use: (kernel: Kernel<Exports> | undefined) => R) => R {
  let spare: Kernel<Exports> | undefined;
  return (bytes, use) => {
    if (bytes > MAX_LENT_BYTES) {
      const size = (bytes / 2 ** 30).toFixed(1);
      throw new LimitError(`the exact system needs ${size} GB, past the limit of 2 GB`);
    }
    const kernel = spare ?? loadKernel<Exports>(wasmBase64);
    if (!kernel || !reserve(kernel.memory, bytes)) return use(undefined);
    spare = undefined;
    try {
      return use(kernel);
    } finally {
      if (bytes <= KEPT_BYTES) spare = kernel;
    }
  };
}
