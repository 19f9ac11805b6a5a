import { stringify } from 'csv-stringify/sync';
import { guardCell } from './formula-guard';
import type { Row } from './source';

/** Without it, Excel takes UTF-8 for the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return String(value);
  if (Array.isArray(value)) return guardCell(value.join(' '));
  if (typeof value !== 'object') return guardCell(String(value));
  return Object.keys(value).length > 0 ? JSON.stringify(value) : '';
}

function csvLines(lines: string[][]): string {
  // Quotes also guard what a spreadsheet in another locale would split a cell at.
  return stringify(lines, { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}

export async function* asCsv(
  batches: AsyncIterable<Row[]>,
  columns: string[],
): AsyncIterable<string> {
  yield BYTE_ORDER_MARK + csvLines([columns]);
  for await (const rows of batches)
    yield csvLines(rows.map((row) => columns.map((column) => cellOf(row[column]))));
}

/** One JSON document with a row to each line, so that a huge one can be read line by line too. */
export async function* asJson(
  batches: AsyncIterable<Row[]>,
  heading: object,
): AsyncIterable<string> {
  yield `${JSON.stringify(heading).slice(0, -1)},"rows":[`;
  let separator = '\n';
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    yield separator + rows.map((row) => JSON.stringify(row)).join(',\n');
    separator = ',\n';
  }
  yield '\n]}\n';
}
