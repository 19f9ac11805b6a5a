// Recognises bytes that were written into a file, without keeping a copy of them and without adding
// markers, which a binary file or JSON could not take.
import { createHash } from 'node:crypto';
import type { ContentHeading } from '../../content/format';

/** Where one item was put, and what it looked like. */
export interface Mark extends Omit<ContentHeading, 'path'> {
  start: number;
  length: number;
  sha256: string;
  /** A rolling hash, to find the bytes again once they have moved. */
  rolling: number;
}

const BASE = 0x01000193;

export const digestOf = (bytes: Uint8Array): string =>
  createHash('sha256').update(bytes).digest('hex');

const roll = (hash: number, byte = 0): number => (Math.imul(hash, BASE) + byte) | 0;

export function markOf(
  { id, name, mode }: Omit<ContentHeading, 'path'>,
  bytes: Uint8Array,
  start: number,
): Mark {
  const rolling = bytes.reduce((hash, byte) => roll(hash, byte), 0);
  return { id, name, mode, start, length: bytes.length, sha256: digestOf(bytes), rolling };
}

/** Rabin-Karp: every start at which the marked bytes may be. */
function candidates(file: Uint8Array, { length, rolling }: Mark): number[] {
  const starts: number[] = [];
  let [hash, weight] = [0, 1];
  for (let end = 0; end < file.length; end++) {
    hash = roll(hash, file[end]);
    if (end < length) weight = Math.imul(weight, BASE);
    else hash = (hash - Math.imul(weight, file[end - length] ?? 0)) | 0;
    if (hash === rolling && end + 1 >= length) starts.push(end + 1 - length);
  }
  return starts;
}

/** Where the marked bytes start now: where they were put, or else nearest to their end of the file. */
export function findMark(
  file: Uint8Array,
  mark: Mark,
  isFree: (start: number, length: number) => boolean,
): number | undefined {
  const { length, sha256 } = mark;
  const isAt = (start: number): boolean =>
    isFree(start, length) && digestOf(file.subarray(start, start + length)) === sha256;
  if (isAt(mark.start)) return mark.start;
  const starts = candidates(file, mark);
  return (mark.mode === 'append' ? starts.reverse() : starts).find(isAt);
}
