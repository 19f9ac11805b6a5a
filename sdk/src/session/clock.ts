import { measure, serverTime, type Offsets, type Time } from '../engine';

export function readClocks(now?: () => Date): Time {
  return { local: now ? now().getTime() : Date.now(), steady: performance.now() };
}

/** The server's time, for what keeps no state in the engine: a lease or a relay. */
export class Clock {
  #offsets: Offsets = { skew: 0 };

  constructor(private readonly local?: () => Date) {}

  now(): number {
    return serverTime(this.#offsets, readClocks(this.local));
  }

  /** Takes the time from an answer that has just arrived. */
  set(signedAt: number): void {
    this.#offsets = measure(signedAt, readClocks(this.local));
  }
}
