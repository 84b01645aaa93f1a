import { expect, test } from 'vitest';
import { arraySpace, complex128Space, decimal, float64Space, rational } from 'designant';

test.each([float64Space, complex128Space, arraySpace(rational), arraySpace(decimal(30))])(
  'the relative distance over $field.name weighs each component by itself',
  (space) => {
    const [x, y] = [space.from([1e9, 3, 0]), space.from([1e9 + 100, 4, 0])];
    const distance = (floor) => 2 ** space.log2RelativeDistance(x, y, Math.log2(floor));
    expect(distance(0)).toBeCloseTo(1 / 4, 12);
    expect(distance(10)).toBeCloseTo(1 / 10, 12);
    expect(space.log2RelativeDistance(x, x, -Infinity)).toBe(-Infinity);
  },
);
