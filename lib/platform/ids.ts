import { randomInt } from 'node:crypto';
import { monotonicFactory } from 'ulid';
import { processWide } from './process-wide';

// The library's own source asks the system for randomness once per character; `randomInt` buffers.
const nextUlid = processWide('ids', () => monotonicFactory(() => randomInt(32) / 32));

export const ID_PATTERN = /^[a-z]+_[0-9a-z]{26}$/;

/** An id such as `lic_01jf…`. Ids with one prefix sort by age. */
export function newId(prefix: string): string {
  return `${prefix}_${nextUlid()().toLowerCase()}`;
}
