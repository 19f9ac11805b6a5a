// What a file should hold, given what it holds. No I/O.
import type { ContentItem } from '../../core/content-format';
import { findMark, markOf, type Mark } from './mark';

type Owner = Pick<Mark, 'id' | 'name' | 'mode'>;

/** A stretch of the file: one item's, or without an owner the app's own. */
interface Piece {
  bytes: Uint8Array;
  owner?: Owner;
}

interface Claim {
  start: number;
  length: number;
  owner: Owner;
}

const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** The length of a byte-order mark at the start, which means something else anywhere but there. */
function leadOf(bytes: Uint8Array): number {
  const { length } = BYTE_ORDER_MARK;
  return BYTE_ORDER_MARK.equals(bytes.subarray(0, length)) ? length : 0;
}

function prepend(pieces: Piece[], piece: Piece): void {
  const [first] = pieces;
  const lead = first && !first.owner ? leadOf(first.bytes) : 0;
  if (!first || !lead) return void pieces.unshift(piece);
  const [before, after] = [first.bytes.subarray(0, lead), first.bytes.subarray(lead)];
  pieces.splice(0, 1, { bytes: before }, piece, { bytes: after });
}

/** The name stands in for the id, so that content which is deleted and added again is no second piece. */
function earlierOf<Known extends { owner?: Owner }>(
  item: ContentItem,
  known: Known[],
  items: ContentItem[],
): Known | undefined {
  const isOrphan = ({ id }: Owner): boolean => !items.some((other) => other.id === id);
  return (
    known.find(({ owner }) => owner?.id === item.id) ??
    known.find(({ owner }) => owner?.name === item.name && isOrphan(owner))
  );
}

function claimsIn(file: Buffer, marks: Mark[], items: ContentItem[]): Claim[] {
  const claims: Claim[] = [];
  const isFree = (start: number, length: number): boolean =>
    claims.every((claim) => start + length <= claim.start || claim.start + claim.length <= start);

  // The longest first, or a short piece could be found inside it.
  for (const mark of marks.toSorted((a, b) => b.length - a.length)) {
    const found = findMark(file, mark, isFree);
    if (found) claims.push({ ...found, owner: mark });
  }

  // What already stands where it would go counts as written, so a lost record doubles nothing.
  let [head, tail] = [0, file.length];
  for (const item of items.toReversed()) {
    if (item.mode === 'replace' || earlierOf(item, claims, items)) continue;
    const { length } = item.bytes;
    const start = (item.mode === 'prepend' ? [head, head || leadOf(file)] : [tail - length]).find(
      (at) => at >= 0 && isFree(at, length) && file.subarray(at, at + length).equals(item.bytes),
    );
    if (start === undefined) continue;
    claims.push({ start, length, owner: item });
    if (item.mode === 'prepend') head = start + length;
    else tail -= length;
  }
  return claims.sort((a, b) => a.start - b.start);
}

function piecesOf(file: Buffer, claims: Claim[]): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { start, length, owner } of claims) {
    pieces.push({ bytes: file.subarray(end, start) });
    end = start + length;
    pieces.push({ bytes: file.subarray(start, end), owner });
  }
  return [...pieces, { bytes: file.subarray(end) }];
}

/**
 * Applies the items of one path. The last `replace` is the body of the file, and the others go
 * around it in their order. A piece that is in the file already is brought up to date in its place.
 */
export function compose(
  file: Buffer,
  marks: Mark[],
  items: ContentItem[],
): { bytes: Buffer; marks: Mark[] } {
  const body = items.findLast(({ mode }) => mode === 'replace');
  const pieces = body
    ? [{ bytes: body.bytes, owner: body }]
    : piecesOf(file, claimsIn(file, marks, items));

  for (const item of items.filter(({ mode }) => mode !== 'replace')) {
    const piece = { bytes: item.bytes, owner: item };
    const earlier = earlierOf<Piece>(item, pieces, items);
    const stays = earlier?.owner?.mode === item.mode;
    if (earlier) pieces.splice(pieces.indexOf(earlier), 1, ...(stays ? [piece] : []));
    if (stays) continue;
    if (item.mode === 'append') pieces.push(piece);
    else prepend(pieces, piece);
  }

  const marked: Mark[] = [];
  let start = 0;
  for (const { bytes, owner } of pieces) {
    if (owner) marked.push(markOf(owner, bytes, start));
    start += bytes.length;
  }
  return { bytes: Buffer.concat(pieces.map(({ bytes }) => bytes)), marks: marked };
}
