import { expect, test } from 'vitest';
import { seriesByLabel } from './series';

test('the largest labels get a series each, and the rest share one, so nothing is lost', () => {
  const days: Record<string, number>[] = [
    { a: 1, b: 2, c: 3, constructor: 40 },
    {},
    { a: 1, e: 5, f: 6, g: 7 },
  ];
  expect(seriesByLabel(days).map(({ name, values }) => [name, ...values])).toEqual([
    ['constructor', 40, 0, 0],
    ['g', 0, 0, 7],
    ['f', 0, 0, 6],
    ['e', 0, 0, 5],
    ['c', 3, 0, 0],
    ['2 more', 3, 0, 1],
  ]);
});
