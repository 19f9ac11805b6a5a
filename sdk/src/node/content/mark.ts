// Recognises bytes that were written into a file, without keeping a copy of them and without adding
// markers, which a binary file or JSON could not take.
import { createHash } from 'node:crypto';
import type { ContentHeading } from '../../core/content-format';

interface Look {
  length: number;
  sha256: string;
  /** A rolling hash, to find the bytes again once they have moved. */
  rolling: number;
}

/** Where one item was put, and what it looked like. */
export interface Mark extends Omit<ContentHeading, 'path'>, Look {
  start: number;
  /** What it looks like once an editor or git has changed the file's line endings. */
  resaved?: Look[];
}

const BASE = 0x01000193;

export const digestOf = (bytes: Uint8Array): string =>
  createHash('sha256').update(bytes).digest('hex');

const roll = (hash: number, byte = 0): number => (Math.imul(hash, BASE) + byte) | 0;

function lookOf(bytes: Uint8Array): Look {
  const rolling = bytes.reduce((hash, byte) => roll(hash, byte), 0);
  return { length: bytes.length, sha256: digestOf(bytes), rolling };
}

function withOtherLineEndings(bytes: Uint8Array): Buffer[] {
  if (bytes.includes(0)) return [];
  const text = Buffer.from(bytes).toString('latin1');
  return ['\r\n', '\n']
    .map((ending) => text.replace(/\r?\n/g, ending))
    .filter((other) => other !== text)
    .map((other) => Buffer.from(other, 'latin1'));
}

export function markOf(
  { id, name, mode }: Omit<ContentHeading, 'path'>,
  bytes: Uint8Array,
  start: number,
): Mark {
  const resaved = withOtherLineEndings(bytes).map(lookOf);
  return { id, name, mode, start, ...lookOf(bytes), resaved };
}

/** Rabin-Karp: every start at which the marked bytes may be. */
function candidates(file: Uint8Array, { length, rolling }: Look): number[] {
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

/** Where the marked bytes are now: where they were put, or else nearest to their end of the file. */
export function findMark(
  file: Uint8Array,
  mark: Mark,
  isFree: (start: number, length: number) => boolean,
): { start: number; length: number } | undefined {
  for (const look of [mark, ...(mark.resaved ?? [])]) {
    const { length, sha256 } = look;
    const isAt = (start: number): boolean =>
      isFree(start, length) && digestOf(file.subarray(start, start + length)) === sha256;
    if (isAt(mark.start)) return { start: mark.start, length };
    const starts = candidates(file, look);
    const start = (mark.mode === 'append' ? starts.reverse() : starts).find(isAt);
    if (start !== undefined) return { start, length };
  }
  return undefined;
}
