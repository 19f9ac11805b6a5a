import { expect, test } from 'vitest';
import { parseRanges } from './ranges';

test.each([
  ['bytes=0-3', [[0, 3]]],
  ['bytes=7-', [[7, 9]]],
  ['bytes=-3', [[7, 9]]],
  ['bytes=-30', [[0, 9]]],
  ['bytes=5-500', [[5, 9]]],
  [
    'bytes=0-1, 4-5',
    [
      [0, 1],
      [4, 5],
    ],
  ],
  ['bytes=10-', []],
  ['bytes=-0', []],
  ['bytes=5-2', undefined],
  ['bytes=-', undefined],
  ['bytes=0-,0-', undefined],
  ['lines=1-2', undefined],
])('%s of ten bytes', (header, expected) => {
  expect(parseRanges(header, 10)?.map(({ start, end }) => [start, end])).toEqual(expected);
});
