import type { ByteRange } from './store';

/** As many as electron-updater asks for at once. */
const MOST_RANGES = 1000;

/**
 * What a Range header asks of `size` bytes. An empty list means that none of it exists, and
 * `undefined` that the header is to be ignored, as is one that asks for more than the whole.
 */
export function parseRanges(header: string | undefined, size: number): ByteRange[] | undefined {
  const parts = /^bytes=(.+)$/i.exec(header ?? '')?.[1]?.split(',');
  if (!parts || parts.length > MOST_RANGES) return undefined;
  const ranges: ByteRange[] = [];
  for (const part of parts) {
    const [, from, to] = /^\s*(\d*)-(\d*)\s*$/.exec(part) ?? [];
    if ((!from && !to) || (from && to && +from > +to)) return undefined;
    const start = from ? +from : Math.max(0, size - Number(to));
    if (start < size) ranges.push({ start, end: from && to ? Math.min(+to, size - 1) : size - 1 });
  }
  const total = ranges.reduce((sum, { start, end }) => sum + end - start + 1, 0);
  return total > size ? undefined : ranges;
}
