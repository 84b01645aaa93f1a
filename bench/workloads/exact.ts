import {
  decimal,
  epsilonTable,
  pade,
  qdTable,
  rational,
  scalarEpsilonTable,
  scalarQdTable,
  uTable,
  type QdTable,
} from 'designant';
import { readRows, serve, timed } from './workload.js';

const { format } = rational;

/** Entries are put in lowest terms when they are read, and the peers compute all up to e_m^0. */
function lastOfAll<E>(table: QdTable<E>, terms: number): E {
  for (let m = 1; 2 * m < terms; m++)
    for (let J = 1 - m; J < terms; J++)
      for (const name of ['q', 'e'] as const) if (table.has(name, m, J)) table[name](m, J);
  return table.e((terms - 1) / 2, 0);
}

serve({
  pade(file, numerator) {
    const c = readRows(rational, file);
    const m = (c.length - 1) / 2;
    const result = timed(() => pade(rational, c, { l: m, m, denominatorOnly: !numerator }));
    return [
      ...result.denominator.map(format),
      ...result.numerator.map((row) => row.map(format).join()),
    ];
  },
  u(file) {
    const c = readRows(rational, file);
    return timed(() => uTable(rational, c).entry((c.length - 1) / 2, 0)).map(format);
  },
  epsilon(file) {
    const terms = readRows(rational, file);
    const [last] = timed(() => epsilonTable(rational, terms))[terms.length - 1];
    return typeof last === 'string' ? [last] : last.map(format);
  },
  qd(file) {
    const c = readRows(rational, file);
    const e = timed(() => lastOfAll(qdTable(rational, c), c.length));
    const indices = c[0].map((_, a) => a + 1);
    const blades = indices.flatMap((i) => indices.slice(i).map((j) => [i, j]));
    return [[], ...blades].map((blade) => format(e.coefficient(blade)));
  },
  scalarQd(file) {
    const c = readRows(rational, file).flat();
    return [format(timed(() => lastOfAll(scalarQdTable(rational, c), c.length)))];
  },
  roundedDenominator(file, digits) {
    const field = decimal(Number(digits));
    const c = readRows(field, file);
    const m = (c.length - 1) / 2;
    return timed(() => pade(field, c, { l: m, m, denominatorOnly: true })).denominator.map(
      field.format,
    );
  },
  roundedEpsilon(count, digits) {
    const field = decimal(Number(digits));
    const sums = [field.one];
    for (let k = 1; k < Number(count); k++)
      sums.push(field.add(sums[k - 1], field.from(`${(-1) ** k}/${k + 1}`)));
    return timed(() => scalarEpsilonTable(field, sums))[sums.length - 1].map(String);
  },
  multiplyAdds(count, digits) {
    const { from, one, add, mul, format } = decimal(Number(digits));
    const [a, b, steps] = [from('6/7'), from('1/13'), Number(count)];
    const last = timed(() => {
      let x = one;
      for (let k = 0; k < steps; k++) x = add(mul(x, a), b);
      return x;
    });
    return [format(last)];
  },
});
