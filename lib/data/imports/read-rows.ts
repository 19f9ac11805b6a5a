import { unguardCell } from '@/lib/data/exports/formula-guard';
import { checkRow, readCell, type CellStyle, type LicenseRow } from './cells/cells';
import { Fault } from './fault';
import type { Field } from './fields';
import type { Findings } from './findings';
import { IMPORT_LIMITS } from './limits';
import type { ImportOptions } from './options';
import type { Line } from './read/sheet';
import type { Table } from './read/table';

/** Small, so that other requests get their turn every few milliseconds. */
const BATCH_ROWS = 100;

export interface NumberedRow {
  row: number;
  license: LicenseRow;
}

const FOOTER = /^((grand |sub)?totals?|sum|summe|gesamt)( ?:.*)?$|^```$/i;

interface Reading {
  /** The imported columns, by their position. */
  fields: [index: number, field: Field][];
  width: number;
  style: CellStyle;
  findings: Findings;
}

function checkWidth({ cells }: Line, { fields, width, style }: Reading): void {
  if (style.sparse) return;
  if (cells.slice(width).some(Boolean))
    throw new Fault(
      `This row has more cells than the ${width} of the header. Put quotes around text that holds the separator.`,
    );
  const missing = fields.find(([index]) => index >= cells.length);
  if (missing)
    throw new Fault(`This row ends after ${cells.length} of ${width} cells.`, {
      column: missing[1],
    });
}

/** Gives nothing for a bad row, after noting each of its faults. */
function readRow(line: Line, reading: Reading): LicenseRow | undefined {
  const { row, cells } = line;
  const { fields, style, findings } = reading;
  const read: Partial<Record<Field, unknown>> = {};
  const unreadable = new Set<string>();
  try {
    checkWidth(line, reading);
    for (const [index, field] of fields) {
      try {
        read[field] = readCell(field, unguardCell(cells[index] ?? ''), style);
      } catch (error) {
        findings.add(error, { row, column: field });
        unreadable.add(field);
      }
    }
    if (unreadable.has('license_key')) return undefined;
    const license = checkRow(read);
    return unreadable.size === 0 ? license : undefined;
  } catch (error) {
    findings.add(error, { row });
    return undefined;
  }
}

/** The good rows below the header, in batches. */
export async function* readRows(
  { sheet, header }: Table,
  options: ImportOptions,
  findings: Findings,
): AsyncIterable<NumberedRow[]> {
  const reading: Reading = {
    fields: header.columns.flatMap(({ field }, index) => (field ? [[index, field]] : [])),
    width: header.columns.length,
    style: { ...sheet.dialect, dateOrder: options.date_order },
    findings,
  };
  const keyIndex = header.columns.findIndex(({ field }) => field === 'license_key');
  const isFooter = ({ cells }: Line): boolean =>
    FOOTER.test(cells[keyIndex] || (cells.find(Boolean) ?? ''));

  let batch: NumberedRow[] = [];
  let count = 0;
  for await (const line of sheet.lines()) {
    const { row } = line;
    if (row <= header.row) continue;
    if (isFooter(line)) {
      findings.warn('This row is not a license, and was passed over.', { row });
      continue;
    }
    if (++count > IMPORT_LIMITS.licenses)
      throw new Fault(`A file has at most ${IMPORT_LIMITS.licenses} licenses. Split it here.`, {
        row,
      });
    const license = readRow(line, reading);
    if (license) batch.push({ row, license });
    if (findings.full) break;
    if (count % BATCH_ROWS > 0) continue;
    yield batch;
    batch = [];
  }
  if (count === 0) throw new Fault('There are no licenses below this header.', { row: header.row });
  yield batch;
}
