import { databaseFault } from './database-faults';
import { MOST_WAITING, overloaded } from './overload';
import { processWide } from './process-wide';

interface Line {
  last: Promise<unknown>;
  length: number;
}

const lines = processWide('turns', () => new Map<string, Line>());

/** Each in the line would wait out the same limit again, one after the other, so all fail with it. */
function isOutage(error: unknown): boolean {
  const kind = databaseFault(error)?.kind;
  return kind === 'unavailable' || kind === 'busy';
}

function passOnOutage(error: unknown): void {
  if (isOutage(error)) throw error;
}

/** Runs `work` once all earlier work under the same key has settled in this process. */
export async function withMutex<T>(key: string, work: () => Promise<T>): Promise<T> {
  const line = lines().get(key) ?? { last: Promise.resolve(), length: 0 };
  if (line.length > MOST_WAITING.turn) throw overloaded('turn');
  const turn = line.last.catch(passOnOutage).then(work);
  line.last = turn;
  if (line.length++ === 0) lines().set(key, line);
  try {
    return await turn;
  } finally {
    if (--line.length === 0) lines().delete(key);
  }
}

interface Slots {
  taken: number;
  waiting: { resolve(): void; reject(error: unknown): void }[];
}

const slotsByKey = processWide('slots', () => new Map<string, Slots>());

/** Runs `work` once fewer than `count` are running under the same key in this process. */
export async function withSlot<T>(key: string, count: number, work: () => Promise<T>): Promise<T> {
  const slots = slotsByKey().get(key) ?? { taken: 0, waiting: [] };
  slotsByKey().set(key, slots);
  if (slots.waiting.length >= MOST_WAITING.turn) throw overloaded('turn');
  if (slots.taken < count) slots.taken++;
  else await new Promise<void>((resolve, reject) => slots.waiting.push({ resolve, reject }));
  try {
    return await work();
  } catch (error) {
    if (isOutage(error)) for (const { reject } of slots.waiting.splice(0)) reject(error);
    throw error;
  } finally {
    const next = slots.waiting.shift();
    if (next) next.resolve();
    else if (--slots.taken === 0) slotsByKey().delete(key);
  }
}
