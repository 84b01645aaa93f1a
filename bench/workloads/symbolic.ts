import { genericVectors, rational, Session, symbolic } from 'designant';
import { serve, timed } from './workload.js';

serve({
  fateman() {
    const field = symbolic(['x', 'y', 'z', 't']);
    const f = field.from('(1+x+y+z+t)^15');
    const g = field.add(f, field.one);
    const product = timed(() => field.mul(f, g));
    return [rational.format(field.evaluate(rational, product, { x: 2, y: 3, z: 5, t: 7 }))];
  },
  /** Its value where p_i · p_j = (i j)² + i + j. */
  scalarPart(count) {
    const { vectors, field } = genericVectors(
      Array.from({ length: Number(count) }, (_, i) => `p${i + 1}`),
    );
    const scalar = timed(() => vectors.reduce((x, v) => x.mul(v)).scalarPart());
    const value = (name: string): number => {
      const [i, j] = (name.match(/\d+/g) ?? []).map(Number);
      return (i * j) ** 2 + i + j;
    };
    return [rational.format(field.evaluate(rational, scalar, value))];
  },
  language(source) {
    const last = timed(() => [...new Session().run(source)].at(-1));
    return [last?.output?.text ?? ''];
  },
});
