import { createServer, type AddressInfo } from 'node:net';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createPool } from './connection-pool';
import { databaseFault } from './database-faults';
import { withMutex } from './mutex';
import { mergeCalls } from './merge-calls';
import { MOST_WAITING } from './overload';
import { silenceWatch } from './silence-watch';

const fill = <T>(length: number, make: (index: number) => T) =>
  Array.from({ length }, (_, index) => make(index));
const kindOf = (attempt: Promise<unknown>) =>
  attempt.then(
    () => 'done',
    (error) => databaseFault(error)?.kind ?? error.message,
  );

test('a full line sheds the next comer, and nobody who waits for another key', async () => {
  const line = fill(1 + MOST_WAITING.turn, () => withMutex('crowded', async () => {}));
  const late = ['crowded', 'quiet'].map((key) => kindOf(withMutex(key, async () => {})));
  expect(await Promise.all(late)).toEqual(['busy', 'done']);
  await Promise.all(line);
  expect(await kindOf(withMutex('crowded', async () => {}))).toBe('done');
});

test('an outage fails the whole line at once, and a refusal only its own turn', async () => {
  const after = (error: Error) =>
    Promise.all(
      [() => Promise.reject(error), async () => {}].map((work) => kindOf(withMutex('key', work))),
    );
  expect(await after(new Error('Connection terminated'))).toEqual(['unavailable', 'unavailable']);
  expect(await after(new Error('No seat'))).toEqual(['No seat', 'done']);
});

test('merged calls shed what exceeds their queue', async () => {
  const ask = mergeCalls(async (all: number[]) => all, { mostAtOnce: 1, mostPerCall: 500 });
  const waiting = fill(MOST_WAITING.mergedCall, ask);
  expect(await kindOf(ask(0))).toBe('busy');
  expect((await Promise.all(waiting)).at(-1)).toBe(MOST_WAITING.mergedCall - 1);
});

test('a pool sheds what exceeds its queue', async () => {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv(
    'DATABASE_URL',
    `postgresql://licet@127.0.0.1:${(server.address() as AddressInfo).port}/licet`,
  );
  onTestFinished(() => {
    silenceWatch().stop();
    server.close();
  });
  const pool = createPool(1);
  const waiting = fill(1 + MOST_WAITING.connection, () => kindOf(pool.connect()));
  expect(await Promise.all([pool.connect(), pool.query('SELECT')].map(kindOf))).toEqual([
    'busy',
    'busy',
  ]);
  expect(new Set(await Promise.all(waiting))).toEqual(new Set(['unavailable']));
});
