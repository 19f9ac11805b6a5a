/** Timers stand still while a machine sleeps, so long waits are taken in steps that consult the clock. */
const LONGEST_STEP_MS = 30_000;

/** A timer that is set for longer, or for `Infinity`, fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const sleep = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms));

/** Between half of `ms` and all of it, so that clients which failed together do not return together. */
export const jitter = (ms: number): number => ms * (0.5 + Math.random() / 2);

/** Rejects once `ms` have passed. The work itself goes on. */
export async function within<Value>(ms: number, work: () => Value): Promise<Awaited<Value>> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`no answer within ${ms} ms`)),
      Math.min(ms, LONGEST_TIMER_MS),
    );
  });
  try {
    return await Promise.race([work(), deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Runs `step` again and again without keeping the process alive. Each run says how many milliseconds
 * may pass before the next. Returns the function that ends it.
 */
export function repeatInBackground(step: (ended: () => boolean) => Promise<number>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let ended = false;
  function schedule(wait: number): void {
    if (ended) return;
    timer = setTimeout(
      () => void step(() => ended).then(schedule),
      Math.min(wait, LONGEST_STEP_MS),
    );
    // In browsers and at the edge, a timer is a number.
    timer.unref?.();
  }
  schedule(0);
  return () => {
    ended = true;
    clearTimeout(timer);
  };
}
