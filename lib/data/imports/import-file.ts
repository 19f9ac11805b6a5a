import type { Context } from '@/lib/api/context';
import { emitEvent } from '@/lib/api/transaction';
import { newId } from '@/lib/platform/ids';
import { loadCatalog } from './catalog';
import { checkColumns, matchColumns } from './columns/match-columns';
import { Fault, quoted } from './fault';
import { Findings } from './findings';
import type { ImportOptions } from './options';
import { PRESETS, recognizePreset, type PresetName } from './presets/presets';
import { withTable, type Table } from './read/table';
import { readRows } from './read-rows';
import { importResult, type ImportResult } from './result';
import { applyStaged } from './store/apply-rows';
import { planCustomers } from './store/customers';
import { planDevices } from './store/devices';
import {
  countActions,
  countOutcomes,
  listRefused,
  sampleRows,
  warnOfClearing,
} from './store/preview';
import { openStage, stageRows } from './store/stage-rows';
import type { Upload } from './upload';

const NOTHING = { created: 0, updated: 0, skipped: 0 };

export interface Progress {
  phase: 'checking' | 'storing';
  rows: number;
}

interface Run {
  options: ImportOptions;
  findings: Findings;
  preset?: PresetName;
  rows: number;
  onProgress?: (progress: Progress) => void;
}

function warnOfGaps(
  { sheet, header, passedOver }: Table,
  { options, findings, preset }: Run,
): void {
  if (preset && !options.preset)
    findings.warn(
      `The file was recognised by its columns, and read with the preset for ${PRESETS[preset].title}.`,
      { option: 'preset' },
    );
  if (sheet.detectedEncoding)
    findings.warn(
      `The file was read as ${sheet.detectedEncoding}. If names look wrong, name its encoding.`,
      { option: 'encoding' },
    );
  for (const name of passedOver) findings.warn(`The sheet ${quoted(name)} was not read.`);
  const unread = header.columns.filter(
    ({ field, example, ignored }) => example && !field && !ignored,
  );
  const names = unread.slice(0, 30).map(({ name }) => quoted(name));
  if (names.length > 0 && !preset)
    findings.warn(`These columns are not imported: ${names.join(', ')}.`);
}

/** Reads and checks every row, and stages what it would do. */
async function checkTable(ctx: Context, table: Table, run: Run): Promise<void> {
  const { options, findings } = run;
  const { columns, row } = table.header;
  const named = options.preset ?? recognizePreset(columns.map(({ name }) => name));
  run.preset = named === 'none' ? undefined : named;
  const preset = run.preset && PRESETS[run.preset];
  findings.columns = columns;
  matchColumns(columns, preset, options);
  checkColumns(columns, row);
  warnOfGaps(table, run);

  const place = await loadCatalog(ctx, options, findings, !!preset);
  const stage = { place, findings, preset, shown: !!(options.explain || options.list_refused) };
  // The next batch is read while the database works on the last.
  let staging = Promise.resolve();
  try {
    for await (const batch of readRows(table, options, preset, findings)) {
      await staging;
      run.onProgress?.({ phase: 'checking', rows: (run.rows += batch.length) });
      staging = stageRows(ctx, batch, stage);
      // Its failure is thrown where it is awaited, and must not count as unhandled until then.
      staging.catch(() => {});
    }
  } finally {
    await staging;
  }
}

async function store(
  ctx: Context,
  { digest }: Upload,
  counts: typeof NOTHING,
  run: Run,
): Promise<string> {
  run.onProgress?.({ phase: 'storing', rows: run.rows });
  const id = newId('imp');
  await ctx.db.import.create({
    data: { id, vendor_id: ctx.vendorId, digest, preset: run.preset, ...counts },
  });
  await applyStaged(ctx, id);
  await emitEvent(
    ctx,
    'import.completed',
    { id, product_id: run.options.product_id },
    { ...counts, digest },
  );
  return id;
}

/** Imports all of a file or nothing of it. `ctx` must be in a transaction. */
export async function importFile(
  ctx: Context,
  upload: Upload,
  options: ImportOptions,
  onProgress?: Run['onProgress'],
): Promise<ImportResult> {
  const findings = new Findings();
  const run: Run = { options, findings, rows: 0, onProgress };
  await openStage(ctx);
  await withTable(upload.path, options, (table) => checkTable(ctx, table, run)).catch((error) => {
    if (!(error instanceof Fault)) throw error;
    findings.add(error);
  });
  const { errors, columns } = findings;
  for (const { name: column, doubt } of columns)
    if (doubt)
      findings.add(
        new Fault(`${doubt} Map it to a field, or ignore it.`, { column, option: 'map' }),
      );

  const isGood = errors.length === 0;
  const planned = isGood && {
    new_customers: await planCustomers(ctx),
    seats_taken: await planDevices(ctx, findings),
  };
  const counts = isGood ? await countActions(ctx) : NOTHING;
  if (counts.updated > 0) await warnOfClearing(ctx, findings);
  const import_id = isGood && !options.dry_run ? await store(ctx, upload, counts, run) : undefined;

  async function explain(): Promise<object> {
    const passed_over = findings.passedOver.length;
    const totals = planned ? { ...(await countOutcomes(ctx)), passed_over, ...planned } : undefined;
    return { columns, rows: await sampleRows(ctx), preset: run.preset, totals, import_id };
  }
  const { warnings } = findings;
  return importResult.parse({
    ...counts,
    errors: errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)),
    ...(warnings.length > 0 && { warnings }),
    ...(options.explain && { reading: await explain() }),
    ...(options.list_refused && { refused: await listRefused(ctx, findings) }),
  });
}
