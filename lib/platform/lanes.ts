// Which jobs this process may start now. Each kind has a capacity of its own, vendors share that
// fairly, and each counterpart, such as a webhook endpoint, gets a narrow lane of it.
import { capacityOf, LANE_WIDTH, type Place } from './queue';

/** From this many running jobs on, a vendor's lanes take one each, which leaves room for its other lanes. */
const BUSY_VENDOR = 2 * LANE_WIDTH;
const FIRST_REST_MS = 30_000;
const LONGEST_REST_MS = 300_000;

interface Trouble {
  /** Hangs in a row. Jobs that hung side by side count as one. */
  hangs: number;
  lastHang: number;
}

export class Lanes {
  readonly #running = new Set<Place>();
  readonly #troubles = new Map<string, Trouble>();

  constructor(private readonly clock = (): number => performance.now()) {}

  /** The flags of the jobs that have to wait. */
  full(): string[] {
    const resting = [...this.#troubles.keys()].filter((lane) => this.#isResting(lane));
    const counts = this.#counts();
    const blocked = [...this.#running].flatMap((place) => this.#obstacles(place, counts));
    return [...new Set([...resting, ...blocked])];
  }

  hasRoom(place: Place): boolean {
    return !this.#isResting(place.lane) && this.#obstacles(place, this.#counts()).length === 0;
  }

  async occupy(place: Place, work: () => Promise<void>): Promise<void> {
    const started = this.clock();
    this.#running.add(place);
    try {
      await work();
    } finally {
      this.#running.delete(place);
      this.#noteEnd(place, started);
    }
  }

  #counts(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { flags } of this.#running)
      for (const flag of flags) counts.set(flag, (counts.get(flag) ?? 0) + 1);
    return counts;
  }

  /** A vendor takes no more than it leaves free, so whoever comes next still finds room. */
  #obstacles({ kind, share, lane }: Place, counts: Map<string, number>): string[] {
    const running = (flag?: string): number => counts.get(flag ?? '') ?? 0;
    const free = capacityOf(kind) - running(kind.name);
    const isNarrow = this.#troubles.has(lane) || running(share) >= BUSY_VENDOR;
    return [
      free <= 0 && kind.name,
      running(share) >= free && share,
      running(lane) >= (isNarrow ? 1 : LANE_WIDTH) && lane,
    ].filter((flag) => typeof flag === 'string');
  }

  /** One hang narrows a lane. From the second on it also rests, twice as long each time. */
  #isResting(lane: string): boolean {
    const { hangs = 0, lastHang = 0 } = this.#troubles.get(lane) ?? {};
    const rest = Math.min(FIRST_REST_MS * 2 ** (hangs - 2), LONGEST_REST_MS);
    return hangs > 1 && this.clock() < lastHang + rest;
  }

  #noteEnd({ kind, lane }: Place, started: number): void {
    const now = this.clock();
    const { hangs = 0, lastHang = -Infinity } = this.#troubles.get(lane) ?? {};
    if (now - started < (kind.hangsAfterMs ?? Infinity)) this.#troubles.delete(lane);
    else if (started >= lastHang) this.#troubles.set(lane, { hangs: hangs + 1, lastHang: now });
  }
}
