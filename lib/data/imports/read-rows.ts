import { watchUnreadColumns } from './columns/doubts';
import { Fault } from './fault';
import type { Findings } from './findings';
import { IMPORT_LIMITS } from './limits';
import type { ImportOptions } from './options';
import type { Preset } from './presets/preset';
import type { Table } from './read/table';
import { RowReader, type NumberedRow } from './read-row';

/** Small, so that other requests get their turn every few milliseconds. */
const BATCH_ROWS = 100;

/** The good rows below the header, in batches. */
export async function* readRows(
  { sheet, header }: Table,
  options: ImportOptions,
  preset: Preset | undefined,
  findings: Findings,
): AsyncIterable<NumberedRow[]> {
  const style = {
    ...sheet.dialect,
    dateOrder: options.date_order,
    zeroIsNever: preset?.zeroIsNever,
  };
  const reader = new RowReader(header.columns, style, preset, findings);
  const watch = watchUnreadColumns(header.columns);

  let batch: NumberedRow[] = [];
  let count = 0;
  let note: string | undefined;
  for await (const line of sheet.lines()) {
    const { row, cells } = line;
    if (row < header.firstRow) continue;
    const reason = reader.passOver(line);
    if (reason) {
      findings.passOver(row, reason);
      continue;
    }
    if (++count > IMPORT_LIMITS.licenses)
      throw new Fault(`A file has at most ${IMPORT_LIMITS.licenses} licenses. Split it here.`, {
        row,
      });
    watch(cells);
    if (!note && (note = preset?.note?.((name) => reader.isSet(cells, name))))
      findings.warn(note, { row });
    const read = reader.read(line);
    if (read) batch.push(read);
    if (findings.full) break;
    if (count % BATCH_ROWS > 0) continue;
    yield batch;
    batch = [];
  }
  if (count === 0) throw new Fault('There are no licenses below this header.', { row: header.row });
  yield batch;
}
