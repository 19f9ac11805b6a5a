import type { Refusal } from './codes';

/** A license's or a file's tie to one machine. */
export interface MachineLock {
  fingerprint: string;
  /** How many hardware parts must agree. 0 means not locked. */
  threshold: number;
}

const FOUR_PARTS = /^(?:[0-9a-f]{64})?(?:\|(?:[0-9a-f]{64})?){3}$/i;

/** The digests of MAC address, CPU id, disk serial and board serial, if the fingerprint has that form. */
export function hardwareParts(fingerprint: string): string[] | undefined {
  return fingerprint.includes('|') && FOUR_PARTS.test(fingerprint)
    ? fingerprint.toLowerCase().split('|')
    : undefined;
}

/** A part that could not be read is empty, and counts neither for nor against. */
export function countAgreeingParts(known: string[], seen: string[]): number {
  return known.filter((part, index) => part !== '' && part === seen[index]).length;
}

export function partsMatch(known: string[], seen: string[], threshold: number): boolean {
  const agreeing = countAgreeingParts(known, seen);
  return agreeing > 0 && (agreeing >= threshold || known.join() === seen.join());
}

function fingerprintMatches({ fingerprint, threshold }: MachineLock, seen: string): boolean {
  const [knownParts, seenParts] = [hardwareParts(fingerprint), hardwareParts(seen)];
  return knownParts && seenParts
    ? partsMatch(knownParts, seenParts, threshold)
    : fingerprint === seen;
}

export function checkMachine(
  lock: MachineLock | undefined,
  fingerprint: string | undefined,
): Refusal | undefined {
  if (!lock || lock.threshold === 0) return undefined;
  if (fingerprint !== undefined && fingerprintMatches(lock, fingerprint)) return undefined;
  return { code: 'HARDWARE_MISMATCH', message: 'This license is locked to another machine.' };
}
