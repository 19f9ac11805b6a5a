import { processWide } from './process-wide';

const lastInLine = processWide('turns', () => new Map<string, Promise<unknown>>());

/** Runs `work` once all earlier work under the same key has settled in this process. */
export async function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
  const lines = lastInLine();
  const turn = (lines.get(key) ?? Promise.resolve()).then(work, work);
  lines.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lines.get(key) === turn) lines.delete(key);
  }
}
