import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { newId } from '@/lib/platform/ids';
import { applyStaged } from './apply-rows';
import { loadCatalog, type Placer } from './catalog';
import { quoted } from './fault';
import { Findings } from './findings';
import type { ImportOptions } from './options';
import { checkHeader } from './read/header';
import { withTable, type Table } from './read/table';
import { readRows } from './read-rows';
import { importResult, type ImportResult, type PreviewRow } from './result';
import { openStage, stageRows, type StagedRow } from './stage-rows';
import type { Upload } from './upload';

const PREVIEW_ROWS = 10;
const COUNTED_AS = { create: 'created', update: 'updated', skip: 'skipped' } as const;
const NOTHING = { created: 0, updated: 0, skipped: 0 };

export interface Progress {
  phase: 'checking' | 'storing';
  rows: number;
}

function previewOf({ row, action, status, license, fields }: StagedRow): PreviewRow {
  return {
    ...license,
    ...fields,
    row,
    action,
    status,
    license_key_last4: license.license_key.slice(-4),
  };
}

function warnOfGaps(
  { sheet, header, passedOver }: Table,
  options: ImportOptions,
  findings: Findings,
): void {
  if (sheet.detectedEncoding)
    findings.warn(
      `The file was read as ${sheet.detectedEncoding}. If names look wrong, name its encoding.`,
      { option: 'encoding' },
    );
  for (const name of passedOver) findings.warn(`The sheet ${quoted(name)} was not read.`);
  const unread = header.columns.filter(({ field, example }) => example && !field);
  if (unread.length > 0 && !options.columns)
    findings.warn(
      `These columns are not imported: ${unread
        .slice(0, 30)
        .map(({ name }) => quoted(name))
        .join(', ')}.`,
    );
}

/** Imports all of a file or nothing of it. `ctx` must be in a transaction. */
export async function importFile(
  ctx: Context,
  upload: Upload,
  options: ImportOptions,
  onProgress?: (progress: Progress) => void,
): Promise<ImportResult> {
  const findings = new Findings();
  const counts = { ...NOTHING };
  const preview: PreviewRow[] = [];
  let rows = 0;

  async function check(table: Table, place: Placer): Promise<void> {
    findings.columns = table.header.columns;
    checkHeader(table.header);
    warnOfGaps(table, options, findings);
    for await (const batch of readRows(table, options, findings)) {
      const staged = await stageRows(ctx, batch, place, findings);
      for (const { action } of staged) counts[COUNTED_AS[action]]++;
      preview.push(...staged.slice(0, PREVIEW_ROWS - preview.length).map(previewOf));
      rows += batch.length;
      onProgress?.({ phase: 'checking', rows });
    }
  }

  await openStage(ctx);
  const place = await loadCatalog(ctx, options, findings);
  await withTable(upload.path, options, (table) => check(table, place)).catch((error) =>
    findings.add(error),
  );

  const { errors, warnings, columns } = findings;
  if (errors.length === 0 && !options.dry_run) {
    onProgress?.({ phase: 'storing', rows });
    await applyStaged(ctx);
    await emitEvent(
      ctx,
      'import.completed',
      { id: newId('imp'), product_id: options.product_id },
      { ...counts, digest: upload.digest },
    );
  }
  return importResult.parse({
    ...(errors.length === 0 ? counts : NOTHING),
    errors: errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)),
    ...(warnings.length > 0 && { warnings }),
    ...(options.explain && { reading: { columns, rows: preview } }),
  });
}
