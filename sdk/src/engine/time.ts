import { DAY_MS } from '../core/evaluate';

/** One reading of this machine's two clocks, in milliseconds. */
export interface Time {
  local: number;
  /** Since the process started. It cannot be set back, but stands still during sleep. */
  steady: number;
}

/** How to get from this machine's clocks to the server's. */
export interface Offsets {
  /** By how much the server's clock is ahead of the local one. */
  skew: number;
  /** The same for the steady clock, once the server has been heard in this run. */
  steady?: number;
}

/** The server's time. A wrong local clock therefore neither shortens a license nor lengthens it. */
export function serverTime({ skew, steady = -Infinity }: Offsets, time: Time): number {
  return Math.max(time.local + skew, time.steady + steady);
}

/** From an answer that has just arrived. */
export function measure(signedAt: number, time: Time): Offsets {
  return { skew: signedAt - time.local, steady: signedAt - time.steady };
}

/** Takes the skew that an earlier run measured. It is not signed, so it can win a day at most. */
export function restore(offsets: Offsets, skew: number): Offsets {
  return offsets.steady === undefined ? { skew: Math.max(skew, -DAY_MS) } : offsets;
}
