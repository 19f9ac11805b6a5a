import { Refusal } from './refusal';

export interface LeaseRecord {
  /** The SHA-256 of its token. */
  id: string;
  device: string;
  fingerprint?: string;
  /** Unix milliseconds. */
  end: number;
}

/** Bounds what one device can make the relay remember. */
export const MAX_LEASES_PER_DEVICE = 256;

/**
 * Who holds the seats. Nothing here waits, so no two requests can take the last one. As in the server,
 * the leases of one device share a seat.
 */
export class LeaseTable {
  readonly #leases = new Map<string, LeaseRecord>();

  /** Of leases kept from a file with more seats, those that no longer fit are dropped. */
  constructor(
    private readonly seats: number,
    kept: LeaseRecord[],
  ) {
    const seated = new Set([...new Set(kept.map(({ device }) => device))].slice(0, seats));
    for (const lease of kept) if (seated.has(lease.device)) this.#leases.set(lease.id, lease);
  }

  live(now: number): LeaseRecord[] {
    for (const { id, end } of this.#leases.values()) if (end <= now) this.#leases.delete(id);
    return [...this.#leases.values()];
  }

  seatsInUse(now: number): number {
    return new Set(this.live(now).map(({ device }) => device)).size;
  }

  /** Returns whether the lease is new, and not one that a retry has found again. */
  take(lease: LeaseRecord, now: number): boolean {
    const own = this.live(now).filter(({ device }) => device === lease.device);
    if (own.length === 0 && this.seatsInUse(now) >= this.seats) {
      const message = `All floating seats (${this.seats}) are in use. One comes free when another user closes the app.`;
      throw new Refusal({ code: 'FLOATING_LIMIT_EXCEEDED', message });
    }
    const isNew = !this.#leases.has(lease.id);
    if (isNew && own.length >= MAX_LEASES_PER_DEVICE) {
      const message = `This device already holds ${MAX_LEASES_PER_DEVICE} leases.`;
      throw new Refusal({ code: 'FLOATING_LIMIT_EXCEEDED', message });
    }
    this.#leases.set(lease.id, lease);
    return isNew;
  }

  find(id: string, now: number): LeaseRecord {
    const lease = this.#leases.get(id);
    if (lease && lease.end > now) return lease;
    const message = 'This lease has ended, or never existed. Check out a new one.';
    throw new Refusal({ code: 'LEASE_NOT_FOUND', message });
  }

  extend(id: string, end: number, now: number): LeaseRecord {
    return Object.assign(this.find(id, now), { end });
  }

  release(id: string): void {
    this.#leases.delete(id);
  }
}
