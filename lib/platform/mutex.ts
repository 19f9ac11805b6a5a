import { databaseFault } from './database-faults';
import { MOST_WAITING, overloaded } from './overload';
import { processWide } from './process-wide';

interface Line {
  last: Promise<unknown>;
  length: number;
}

const lines = processWide('turns', () => new Map<string, Line>());

/** Each in the line would otherwise wait out the same limit again, one after the other. */
function passOnOutage(error: unknown): void {
  const kind = databaseFault(error)?.kind;
  if (kind === 'unavailable' || kind === 'busy') throw error;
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
