// What the seeded licenses are called, so that a benchmark can ask for any of them by number.
import { hash } from 'node:crypto';

export const PRODUCT = 'atlas';

export function keyOf(number: number): string {
  const groups = hash('sha1', `${number}`).toUpperCase().match(/.{5}/g) ?? [];
  return ['ATLAS', ...groups.slice(0, 5)].join('-');
}

export function fingerprintOf(number: number): string {
  return hash('sha256', `machine ${number}`);
}

/** One license in twenty is suspended, revoked or expired. */
export function isUsable(number: number): boolean {
  return number % 20 !== 0;
}

export function anyUsableBelow(count: number): number {
  const number = Math.floor(Math.random() * count);
  return isUsable(number) ? number : number + 1;
}
