import type { ClockAnchors } from '../clock';
import { Copies, type AnchorOptions } from './copies';

interface Anchor {
  /** Counts the fresh starts, so that a copy which missed one cannot bring a wrong time back. */
  epoch: number;
  seen: number;
  /** The latest time that came under the vendor's signature. */
  signed: number;
}

const NEVER_SEEN: Anchor = { epoch: 0, seen: 0, signed: 0 };

/** A time that has moved less than this is not worth a write. */
const STEP_MS = 60_000;

const later = (a: Anchor, b: Anchor): Anchor =>
  (a.epoch - b.epoch || a.seen - b.seen) > 0 ? a : b;

function afresh({ epoch }: Anchor, signed: number): Anchor {
  return { epoch: epoch + 1, seen: signed, signed };
}

/**
 * Keeps each license's last-seen time in more than one place, so that a clock which is set back shows
 * even after a restart. A disk that cannot be written costs that protection, never the license.
 *
 * @example
 * new LicenseClient({ ...options, store: fileStore('atlas'), anchors: clockAnchors() });
 */
export function clockAnchors(options: AnchorOptions = {}): ClockAnchors {
  const copies = new Copies(options);
  let lastUpdate: Promise<unknown> = Promise.resolve();

  async function rewrite(key: string, change: (anchor: Anchor) => Anchor): Promise<number> {
    const stored = await copies.read(key);
    const known = stored.map((copy): Anchor => (copy ? JSON.parse(copy) : NEVER_SEEN));
    const anchor = change(known.reduce(later, NEVER_SEEN));
    const text = JSON.stringify(anchor);
    if (stored.some((copy) => copy !== text)) await copies.write(key, text);
    return anchor.seen;
  }

  /** One at a time, so that a slow `witness` cannot undo the `reset` that followed it. */
  function update(licenseId: string, change: (anchor: Anchor) => Anchor): Promise<number> {
    const updated = lastUpdate.then(() => rewrite(`clock:${licenseId}`, change));
    lastUpdate = updated.catch(() => undefined);
    return updated;
  }

  return {
    witness: (licenseId, now, fileSignedAt = 0) =>
      update(licenseId, (known) => {
        const anchor = fileSignedAt > known.signed ? afresh(known, fileSignedAt) : known;
        return now >= anchor.seen + STEP_MS ? { ...anchor, seen: now } : anchor;
      }),
    async reset(licenseId, serverTime) {
      await update(licenseId, (known) => afresh(known, serverTime));
    },
  };
}
