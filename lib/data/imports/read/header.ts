import { Fault, quoted } from '../fault';
import { FIELDS, meaningOf, type Field } from '../fields';
import type { Line, Sheet } from './sheet';

export const HEADER_SEARCH_ROWS = 30;

export interface Column {
  /** Its header, or else its letter. */
  name: string;
  /** Left out for a column that is not imported. */
  field?: Field;
  /** From the first rows. */
  example?: string;
}

export interface Header {
  row: number;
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

function matchByName(headers: string[]): (Field | undefined)[] {
  const meanings = headers.map(meaningOf);
  const surest = (field: Field): number =>
    Math.min(...meanings.map((meaning) => (meaning?.field === field ? meaning.rank : Infinity)));
  const ranks = new Map(FIELDS.map((field) => [field, surest(field)]));
  return meanings.map((meaning) =>
    meaning && meaning.rank === ranks.get(meaning.field) ? meaning.field : undefined,
  );
}

/** `chosen` gives each column's field, in place of what the headers say. */
export async function readHeader(
  sheet: Sheet,
  chosen?: (Field | undefined)[],
): Promise<Header | undefined> {
  const lines: Line[] = [];
  for await (const line of sheet.lines()) if (lines.push(line) === HEADER_SEARCH_ROWS) break;
  const header = headerAmong(lines);
  if (!header) return undefined;

  const below = lines.filter(({ row }) => row > header.row);
  const fields = chosen ?? matchByName(header.cells);
  const columns = header.cells.map((name, index) => ({
    name: name.slice(0, 200) || letterOf(index),
    field: fields[index],
    example: below.find(({ cells }) => cells[index])?.cells[index]?.slice(0, 100),
  }));
  return { row: header.row, columns };
}

export function keyColumnOf(header: Header | undefined): Column | undefined {
  return header?.columns.find(({ field }) => field === 'license_key');
}

export function checkHeader(header: Header): void {
  const { row, columns } = header;
  const key = keyColumnOf(header);
  if (!key) {
    const names = columns
      .slice(0, 12)
      .map(({ name }) => quoted(name))
      .join(', ');
    throw new Fault(
      `None of the columns ${names} is known to hold the license keys. Name one license_key.`,
      {
        row,
        column: 'license_key',
        option: 'columns',
      },
    );
  }
  if (/^(?=(.*?\d){3})\S{12,}$/.test(key.name))
    throw new Fault(
      'This row holds a license where the names of the columns should be. Add a row of names above it.',
      { row },
    );
  for (const field of FIELDS) {
    const [first, second] = columns.filter((column) => column.field === field);
    if (first && second)
      throw new Fault(`${quoted(first.name)} and ${quoted(second.name)} cannot both be ${field}.`, {
        row,
        column: second.name,
        option: 'columns',
      });
  }
}
