import type { Fault } from '../verdict';

/** How far a clock may be behind a time already seen before it counts as set back. */
export const CLOCK_TOLERANCE_MS = 3_600_000;

/** Remembers, for each license, the latest time at which it was checked. Times are Unix milliseconds. */
export interface ClockAnchors {
  /**
   * Notes the present time, and returns the latest ever noted. A file that was signed after anything
   * seen so far starts the record afresh, so that a clock which was wrongly ahead can recover.
   */
  witness(licenseId: string, now: number, fileSignedAt?: number): Promise<number>;
  /** Replaces the record with the time in an answer that the server has just signed. */
  reset(licenseId: string, serverTime: number): Promise<void>;
}

export const utcMinute = (time: number): string =>
  `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

export function checkClock(now: number, lastSeen: number): Fault | undefined {
  if (now >= lastSeen - CLOCK_TOLERANCE_MS) return undefined;
  const message = `The clock was set back: this license was last used at ${utcMinute(lastSeen)}. Correct the clock or, if it is right, get a new license file.`;
  return { code: 'CLOCK_ROLLBACK', message };
}
