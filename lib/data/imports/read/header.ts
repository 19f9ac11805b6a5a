import type { Column } from '../columns/match-columns';
import { meaningOf } from '../fields';
import type { Line, Sheet } from './sheet';

export const HEADER_SEARCH_ROWS = 30;

export interface Header {
  /** Left out for a file that has none. */
  row?: number;
  /** The row at which the licenses may begin. */
  firstRow: number;
  columns: Column[];
}

export function countKnownHeaders(cells: string[]): number {
  return new Set(cells.flatMap((cell) => (cell && meaningOf(cell)?.field) || [])).size;
}

function letterOf(index: number): string {
  return (
    (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') +
    String.fromCharCode(65 + (index % 26))
  );
}

function firstWithMost(lines: Line[], score: (cells: string[]) => number): Line | undefined {
  const scores = lines.map(({ cells }) => score(cells));
  return lines[scores.indexOf(Math.max(...scores))];
}

/** Titles and notes may stand above the header. One known word does not make such a line the header. */
function headerAmong(lines: Line[]): Line | undefined {
  const best = firstWithMost(lines, countKnownHeaders);
  if (best && countKnownHeaders(best.cells) > 1) return best;
  const width = (cells: string[]): number => cells.filter(Boolean).length;
  const widest = firstWithMost(lines, width);
  const known = best && countKnownHeaders(best.cells) > 0;
  return known && widest && width(best.cells) === width(widest.cells) ? best : widest;
}

const shapeOf = (text = ''): string => text.replace(/[\p{L}\d]/gu, 'x');

/** Whether a line has an address, a date or a key: what no column is named. */
function holdsData({ cells }: Line, next: Line | undefined): boolean {
  return cells.some(
    (cell, index) =>
      /^\S+@\S+\.\w+$|^\d{4}-\d\d-\d\d|^(?=(\D*\d){3})\S{12,}$/.test(cell.slice(0, 200)) ||
      (cell.length >= 12 && !meaningOf(cell) && shapeOf(cell) === shapeOf(next?.cells[index])),
  );
}

/** Finds the columns. It is for `matchColumns` to say what they hold. */
export async function readHeader(sheet: Sheet): Promise<Header | undefined> {
  const lines: Line[] = [];
  for await (const line of sheet.lines()) if (lines.push(line) === HEADER_SEARCH_ROWS) break;
  const header = headerAmong(lines);
  if (!header) return undefined;

  const data = lines.filter((line, index) => holdsData(line, lines[index + 1] ?? lines[index - 1]));
  const isMissing = countKnownHeaders(header.cells) < 2 && data.includes(header);
  const firstRow = isMissing ? (lines[0]?.row ?? 1) : header.row + 1;
  const below = lines.filter(({ row }) => row >= firstRow);
  const width = Math.max(...(isMissing ? below : [header]).map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, index) => ({
    name: (!isMissing && header.cells[index]?.slice(0, 200)) || letterOf(index),
    example: below.find(({ cells }) => cells[index])?.cells[index]?.slice(0, 100),
  }));
  return { row: isMissing ? undefined : header.row, firstRow, columns };
}
