import { log } from './log';
import { processWide } from './process-wide';

export interface Batch<T> {
  /** A later value for the same key replaces the earlier one. */
  add(key: string, value: T): void;
  /** The values that are not yet being written. One that is changed in place is written so. */
  waiting: ReadonlyMap<string, T>;
  /** Writes now, and resolves once everything added so far has been tried. */
  flush(): Promise<void>;
}

const flushers = processWide('batches', () => new Set<() => Promise<void>>());

/** Bookkeeping that no answer waits for, and that may be lost in a crash: written in bulk, later. */
export function backgroundBatch<T>(
  name: string,
  delayMs: number,
  write: (values: T[]) => Promise<unknown>,
): () => Batch<T> {
  return processWide(`batch.${name}`, () => {
    const waiting = new Map<string, T>();
    let timer: NodeJS.Timeout | undefined;
    let writing = Promise.resolve();

    async function writeWaiting(): Promise<void> {
      clearTimeout(timer);
      timer = undefined;
      const values = [...waiting.values()];
      waiting.clear();
      if (values.length === 0) return;
      await write(values).catch((err: unknown) => log().warn({ err }, `could not write ${name}`));
    }

    const flush = (): Promise<void> => (writing = writing.then(writeWaiting));
    flushers().add(flush);
    return {
      flush,
      waiting,
      add(key, value) {
        waiting.set(key, value);
        timer ??= setTimeout(flush, delayMs).unref();
      },
    };
  });
}

export async function flushBackgroundWork(): Promise<void> {
  await Promise.all([...flushers()].map((flush) => flush()));
}
