import { expect, test } from 'vitest';
import { ForgivingStore } from './forgiving-store';

function fullStore() {
  const inner = new Map([['answer', 'old grant']]);
  inner.set = () => Promise.reject(new Error('The disk is full.'));
  return { inner, store: new ForgivingStore(inner, () => {}) };
}

test('a refusal that cannot be stored removes the grant, also when it waited with another write', async () => {
  const { inner, store } = fullStore();
  await Promise.all([store.set('answer', 'new grant'), store.setOrDelete('answer', 'refusal')]);
  expect([...inner]).toEqual([]);
});

test('a grant that cannot be stored leaves the one before it', async () => {
  const { store } = fullStore();
  expect([await store.set('answer', 'new grant'), await store.get('answer')]).toEqual([
    false,
    'old grant',
  ]);
});

test('of the writes that wait for one key, only the newest is made', async () => {
  const written = [];
  const inner = Object.assign(new Map(), { set: (_, value) => written.push(value) });
  const store = new ForgivingStore(inner, () => {});
  await Promise.all(['a', 'b', 'c'].map((value) => store.set('answer', value)));
  await store.set('answer', 'd');
  expect(written).toEqual(['c', 'd']);
});
