import { openAsBlob } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { API_BASE } from '@/lib/api/http';
import { DATE_ORDERS } from '@/lib/data/imports/cells/dates';
import { describeFinding } from '@/lib/data/imports/describe-finding';
import type { Finding } from '@/lib/data/imports/findings';
import { formatValue } from '@/lib/data/imports/columns/mappings';
import { PRESET_NAMES } from '@/lib/data/imports/presets/presets';
import { refusedCsv } from '@/lib/data/imports/refused-csv';
import type { ImportResult } from '@/lib/data/imports/result';
import { readSettings } from '@/lib/platform/settings';
import { reasonOf } from '../system-error';

const TEXT_FLAGS = ['encoding', 'sheet', 'columns', 'preset', 'map', 'values'] as const;

type Flags = Partial<
  Record<
    (typeof TEXT_FLAGS)[number] | 'url' | 'product' | 'policy' | 'dateOrder' | 'refused',
    string
  >
> & { dryRun?: boolean };

function lineOf(finding: Finding): string {
  const { option, column = '', value, choices } = finding;
  if (!option) return describeFinding(finding);
  const flag = `--${option.replace('_id', '').replace('_', '-')}`;
  const mapping =
    choices && value !== undefined && formatValue({ column, value, meaning: choices.join('|') });
  const example = option === 'map' ? `${column.replace(/[,=]/g, '')}=ignore` : mapping;
  return `${describeFinding(finding)} (${flag}${example ? ` ${JSON.stringify(example)}` : ''})`;
}

function queryOf(flags: Flags): URLSearchParams {
  const query = {
    ...Object.fromEntries(TEXT_FLAGS.map((name) => [name, flags[name]])),
    product_id: flags.product,
    policy_id: flags.policy,
    date_order: flags.dateOrder,
    dry_run: flags.dryRun,
    explain: flags.dryRun,
    list_refused: !!flags.refused,
  };
  return new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
}

function printPreview({ totals, rows }: NonNullable<ImportResult['reading']>): void {
  for (const { row, changes = [] } of rows)
    for (const { field, from = 'none', to = 'none' } of changes)
      console.log(`Row ${row}, ${field}: ${JSON.stringify(from)} becomes ${JSON.stringify(to)}.`);
  if (totals)
    console.log(
      `${totals.usable} usable, ${totals.expired} expired, ${totals.refused} refused. New customers: ${totals.new_customers}. Seats taken: ${totals.seats_taken}.`,
    );
}

/** Goes through the running server, which alone may open an embedded database. */
async function importCommand(path: string, flags: Flags): Promise<void> {
  const given = readSettings(process.env);
  const token = given.LICET_TOKEN ?? given.LICET_ADMIN_TOKEN;
  if (!token) throw new Error('Set LICET_TOKEN to an API token with the admin scope.');
  if (!(await stat(path).catch(() => undefined))?.isFile())
    throw new Error(`There is no file ${path}.`);

  const server = (flags.url ?? given.LICET_URL).replace(/\/$/, '');
  const response = await fetch(`${server}${API_BASE}/imports?${queryOf(flags)}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body: await openAsBlob(path),
  }).catch((error: Error) => {
    throw new Error(
      `Licet cannot be reached at ${server}: ${reasonOf(error.cause ?? error)}. Start it, or give --url.`,
    );
  });

  const { data, error }: { data?: ImportResult; error?: Error } = await response
    .json()
    .catch(() => ({}));
  if (!data)
    throw new Error(
      error?.message ?? `${server} answered ${response.status}, and not as Licet does.`,
    );
  for (const warning of data.warnings ?? []) console.warn(`Note: ${lineOf(warning)}`);
  if (flags.refused) await writeFile(flags.refused, refusedCsv(data.refused ?? []));
  if (data.errors.length > 0)
    throw new Error([...data.errors.map(lineOf), 'Nothing was imported.'].join('\n'));
  if (data.reading) printPreview(data.reading);
  const counts = `${data.created} created, ${data.updated} updated, ${data.skipped} skipped.`;
  console.log(flags.dryRun ? `Nothing was stored. An import would give: ${counts}` : counts);
}

/** A flag that is given twice adds to its list. */
const append = (more: string, list?: string): string => (list ? `${list},${more}` : more);

export const importProgram = new Command('import')
  .description('import licenses into a running server, with the API token in LICET_TOKEN')
  .argument('<file>', 'a CSV or xlsx file')
  .option('--url <address>', 'of the server (default: LICET_URL, or from HOST and PORT)')
  .option('--product <id>', 'for rows that name no product')
  .option('--policy <id>', 'for rows that name no policy')
  .option('--dry-run', 'check and count, and store nothing')
  .addOption(new Option('--date-order <order>', 'how to read 01/02/2030').choices(DATE_ORDERS))
  .option('--encoding <name>', 'of a CSV file, such as windows-1250')
  .option('--sheet <name>', 'of a workbook')
  .option(
    '--columns <fields>',
    'the field of each column in order, such as license_key,,expires_at',
  )
  .addOption(
    new Option('--preset <name>', 'whose export it is (default: by its headers)').choices([
      ...PRESET_NAMES,
      'none',
    ]),
  )
  .option(
    '--map <columns>',
    'fields of single columns, such as "Valid to=expires_at,Notes=ignore"',
    append,
  )
  .option(
    '--values <meanings>',
    'what cells mean, such as "Refunded:1=revoked,Refunded:0=active"',
    append,
  )
  .option('--refused <file>', 'write the rows that give no working key to this CSV file')
  .action(importCommand);
