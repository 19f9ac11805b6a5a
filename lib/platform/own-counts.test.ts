import { expect, test } from 'vitest';
import { OwnCounts } from './own-counts';

function minuteCounts() {
  const clock = { now: 0 };
  return { clock, counts: new OwnCounts(60_000, () => clock.now) };
}

test('a window lasts its full length, whenever it starts', () => {
  const { clock, counts } = minuteCounts();
  counts.add('early');
  clock.now = 59_000;
  expect(counts.add('late')).toEqual({ used: 1, msUntilReset: 60_000 });
  clock.now = 61_000;
  expect(counts.add('early')).toEqual({ used: 1, msUntilReset: 60_000 });
  clock.now = 118_999;
  expect(counts.add('late')).toEqual({ used: 2, msUntilReset: 1 });
  clock.now = 119_000;
  expect(counts.get('late')).toEqual({ used: 0, msUntilReset: 0 });
  expect(counts.add('late').used).toBe(1);
});

test('reading counts nothing, and a deleted key starts again', () => {
  const { clock, counts } = minuteCounts();
  counts.add('other');
  clock.now = 30_000;
  counts.add('key');
  clock.now = 60_000;
  counts.add('other');
  expect([counts.get('key').used, counts.get('key').used]).toEqual([1, 1]);
  counts.delete('key');
  expect(counts.add('key').used).toBe(1);
});

test('keys that are not seen again are dropped', () => {
  const { clock, counts } = minuteCounts();
  for (; clock.now < 600_000; clock.now += 1000) counts.add(`key ${clock.now}`);
  expect(counts.size).toBe(120);
});
