// npx tsx scripts/sweeps/textbook.ts
// The digits that accelerate finds by default, beside its best method and mpmath's Levin transformation.
import { execFileSync } from 'node:child_process';
import { METHOD_NAMES } from '../../src/extrapolation/accelerate/methods.js';
import { accelerate, float64Space } from '../../src/index.js';
import { TEXTBOOK, digits } from '../../test/extrapolation/accelerate/textbook.js';

/** The u form, with the same floats in 50 digits; the result is that of the least error estimate. */
const MPMATH = `
import json, sys
import mpmath

def limit(sums: list[float]) -> float:
    transform, best = mpmath.levin(method="levin", variant="u"), (mpmath.inf, sums[-1])
    for count in range(1, min(len(sums), 60) + 1):
        try:
            value, error = transform.update_psum([mpmath.mpf(s) for s in sums[:count]])
        except (ValueError, ZeroDivisionError):
            break
        if count > 3 and error < best[0]:
            best = (error, value)
    return float(best[1])

mpmath.mp.dps = 50
print(json.dumps([[limit(list(c)) for c in zip(*terms)] for terms in json.load(sys.stdin)]))`;

const input = JSON.stringify(TEXTBOOK.map(({ terms }) => terms));
const peer = JSON.parse(
  execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-c', MPMATH], { input }).toString(),
) as number[][];

const rows = TEXTBOOK.map(({ name, terms, truth }, k) => {
  const { limit, method, status, errorEstimate } = accelerate(float64Space, terms);
  const each = METHOD_NAMES.map((m) =>
    digits(accelerate(float64Space, terms, { method: m }).limit, truth),
  );
  const best = Math.max(...each);
  const error = Math.hypot(...truth.map((x, i) => limit[i] - x));
  if (status === 'converged' && error > errorEstimate) process.exitCode = 1;
  const [ours, top, mpmath] = [digits(limit, truth), best, digits(peer[k], truth)].map((d) =>
    Number(d.toFixed(1)),
  );
  return { name, method, status, ours, best: top, by: METHOD_NAMES[each.indexOf(best)], mpmath };
});
for (const row of rows) console.log(Object.values(row).join('\t'));
const count = (test: (row: (typeof rows)[number]) => boolean): number => rows.filter(test).length;
console.log({
  sequences: rows.length,
  converged: count(({ status }) => status === 'converged'),
  'within a digit of the best': count(({ ours, best }) => ours >= best - 1),
  'ten digits by default': count(({ ours }) => ours >= 10),
  'ten digits by the best': count(({ best }) => best >= 10),
  'ten digits by mpmath': count(({ mpmath }) => mpmath >= 10),
});
