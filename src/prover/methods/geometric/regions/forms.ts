/** Affine forms in integer unknowns, which are numbered from 1. The key 0 holds the constant. */
export type Form = ReadonlyMap<number, number>;

export const constant = (c: number): Form => new Map(c === 0 ? [] : [[0, c]]);
export const unknown = (x: number): Form => new Map([[x, 1]]);
export const unknownsOf = (form: Form): number[] => [...form.keys()].filter((x) => x !== 0);
export const keyOf = (form: Form): string => [...form].sort(([x], [y]) => x - y).join(' ');

/** f + c g */
export function plus(f: Form, g: Form, c = 1): Form {
  const sum = new Map(f);
  for (const [x, coefficient] of g) {
    const total = (sum.get(x) ?? 0) + c * coefficient;
    if (total === 0) sum.delete(x);
    else sum.set(x, total);
  }
  return sum;
}

export const negated = (form: Form): Form => plus(constant(0), form, -1);

export function substituted(form: Form, values: ReadonlyMap<number, Form>): Form {
  let result = form;
  for (const [x, c] of form) {
    const value = values.get(x);
    if (value) result = plus(plus(result, unknown(x), -c), value, c);
  }
  return result;
}

/** The integer ½ Σ c f g. */
export type Exponent = readonly (readonly [c: number, f: Form, g: Form])[];
