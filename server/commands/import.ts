import { openAsBlob } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { API_BASE } from '@/lib/api/http';
import { DATE_ORDERS } from '@/lib/data/imports/cells/dates';
import { describeFinding } from '@/lib/data/imports/describe-finding';
import type { Finding } from '@/lib/data/imports/findings';
import type { ImportResult } from '@/lib/data/imports/result';
import { readSettings } from '@/lib/platform/settings';
import { reasonOf } from '../system-error';

type Flags = Partial<
  Record<'url' | 'product' | 'policy' | 'dateOrder' | 'encoding' | 'sheet' | 'columns', string>
> & {
  dryRun?: boolean;
};

const FLAG_OF_OPTION = {
  columns: '--columns',
  date_order: '--date-order',
  encoding: '--encoding',
  policy_id: '--policy',
};

function lineOf(finding: Finding): string {
  return describeFinding(finding) + (finding.option ? ` (${FLAG_OF_OPTION[finding.option]})` : '');
}

function queryOf({
  product,
  policy,
  dateOrder,
  dryRun,
  encoding,
  sheet,
  columns,
}: Flags): URLSearchParams {
  const query = {
    product_id: product,
    policy_id: policy,
    date_order: dateOrder,
    dry_run: dryRun,
    encoding,
    sheet,
    columns,
  };
  return new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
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
  if (data.errors.length > 0)
    throw new Error([...data.errors.map(lineOf), 'Nothing was imported.'].join('\n'));
  const counts = `${data.created} created, ${data.updated} updated, ${data.skipped} skipped.`;
  console.log(flags.dryRun ? `Nothing was stored. An import would give: ${counts}` : counts);
}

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
  .action(importCommand);
