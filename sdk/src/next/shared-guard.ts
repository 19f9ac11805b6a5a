// The guards behind `requireLicense`, which is given its options anew at every call.
import { processWide, remember } from '../platform/process-wide';
import type { LicenseOptions, Settings } from '../session/options';
import type { Seat } from '../session/seat';
import type { Identity } from '../session/server-api';
import { Guard, guardStore, openSeat } from './guard';
import { readGuardOptions } from './options';

/** More than an app has. It bounds what options that are made anew for each call can take up. */
const REMEMBERED = 1000;

interface Shared {
  guards: Map<string, Guard>;
  seats: Map<string, Promise<Seat>>;
  numbers: WeakMap<object, number>;
  count: number;
}

const shared = (): Shared =>
  processWide('guards', () => ({
    guards: new Map(),
    seats: new Map(),
    numbers: new WeakMap(),
    count: 0,
  }));

function numberOf(value: unknown): unknown {
  if (Object(value) !== value) return undefined;
  const all = shared();
  if (!all.numbers.has(value as object)) all.numbers.set(value as object, ++all.count);
  return all.numbers.get(value as object);
}

/** Each bundle has functions of its own, but one key has one seat, and so one call an interval. */
async function sharedSeat(
  data: string,
  settings: Settings,
  identity: Identity,
  replaces?: Seat,
): Promise<Seat> {
  const { seats } = shared();
  const nameOf = (named: Identity): string => JSON.stringify([data, named]);
  // Should its key come back, that is a new start.
  if (replaces && (await seats.get(nameOf(replaces.identity))) === replaces) {
    seats.delete(nameOf(replaces.identity));
  }
  // This has been there since the process started, however late it is first called.
  const open = (): Promise<Seat> => openSeat(settings, identity, replaces ? performance.now() : 0);
  return identity.licenseKey ? remember(seats, nameOf(identity), REMEMBERED, open) : open();
}

/** Throws a `TypeError` that names the option that is wrong. */
export function sharedGuard(options: LicenseOptions): Guard {
  const { licenseKey, licenseFile, instanceId, fingerprint, store, fetch } = options;
  const data = JSON.stringify({ ...options, store: undefined });
  // Two functions may give two keys, so each has a guard of its own.
  const parts = [licenseKey, licenseFile, instanceId, fingerprint, store, fetch].map(numberOf);
  return remember(shared().guards, data + parts.join(), REMEMBERED, () => {
    const settings = readGuardOptions(options);
    const open = async (identity: Identity, replaces?: Seat): Promise<Seat> => {
      const seat = await sharedSeat(data, settings, identity, replaces);
      await seat.adopt(settings, guardStore(settings));
      return seat;
    };
    return new Guard(settings, open, 'reread');
  });
}
