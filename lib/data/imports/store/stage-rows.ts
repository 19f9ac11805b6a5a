// Steps wait in a temporary table until the whole file has proved good. So memory holds one batch,
// and no license is locked while the file is read.
import { DAY_MS } from '@licet/sdk/core';
import { takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { allowSlowWork } from '@/lib/platform/database';
import { WITH_RELATIONS, type FullLicense } from '@/lib/licensing/model/find-license';
import { hashLicenseKey } from '@/lib/licensing/model/license-key';
import { Prisma, type LicenseKey } from '@/lib/platform/generated/client';
import type { Placer } from '../catalog';
import { Fault } from '../fault';
import type { Findings } from '../findings';
import type { Preset } from '../presets/preset';
import type { NumberedRow } from '../read-row';
import { openDeviceStage, stageDevices } from './devices';
import { planExisting, planNew, type StagedRow, type Step } from './plan-rows';
import { previewOf } from './preview';

type KnownKey = LicenseKey & { license?: FullLicense };

const AT_KEY = { column: 'license_key' };
const STEP = Prisma.raw('"row", action, license_id, fields, owner, confirms, rank, shown');

export async function openStage(ctx: Context): Promise<void> {
  // Two imports of one file must not both find its keys to be new.
  await allowSlowWork(ctx.db);
  await takeAdvisoryLock(ctx, 'imports');
  await ctx.db.$executeRaw`
    CREATE TEMPORARY TABLE staged (
      key_hash text PRIMARY KEY, "row" int, action text, license_id text, fields jsonb, owner jsonb,
      confirms text, rank text COLLATE "C", shown jsonb
    ) ON COMMIT DROP`;
  await openDeviceStage(ctx);
}

/** Keys are unique across vendors, so this looks at every vendor's. */
async function knownKeys(ctx: Context, hashes: string[]): Promise<Map<string, KnownKey>> {
  const keys = await ctx.db.$queryRaw<LicenseKey[]>`
    SELECT key_hash, vendor_id, license_id, retired::text FROM license_keys WHERE key_hash = ANY(${hashes})`;
  if (keys.length === 0) return new Map();
  const licenses = await ctx.db.license.findMany({
    where: { id: { in: keys.map(({ license_id }) => license_id) } },
    include: WITH_RELATIONS,
  });
  const byId = new Map(licenses.map((license) => [license.id, license]));
  return new Map(keys.map((key) => [key.key_hash, { ...key, license: byId.get(key.license_id) }]));
}

async function plan(
  ctx: Context,
  row: NumberedRow,
  key: KnownKey | undefined,
  { place, preset }: Stage,
): Promise<Step> {
  const now = new Date();
  if (!key && preset?.onlyExisting)
    throw new Fault('No license has this key. Import the licenses first.', AT_KEY);
  if (!key) return planNew(row.license, place(row), now);
  if (key.vendor_id !== ctx.vendorId) throw new Fault('This key is already in use.', AT_KEY);
  if (!key.retired && key.license)
    return planExisting(row.license, key.license, place(row, key.license), now);
  const history = key.retired === 'key_replaced' ? 'has been replaced' : "is a deleted license's";
  return { action: 'skip', warning: `This key ${history}, and stays refused.` };
}

export interface Stage {
  place: Placer;
  findings: Findings;
  preset?: Preset;
  /** Whether to keep what a preview shows of each row. */
  shown: boolean;
}

const LONG_PAST_MS = 365 * DAY_MS;

function warnOf(
  { row, license, action, warning, isMarkedActive }: StagedRow,
  findings: Findings,
): void {
  if (warning) findings.warn(warning, { row, ...AT_KEY });
  const { status, expires_at, activation_count, sites, machines } = license;
  if (
    isMarkedActive &&
    status === 'active' &&
    expires_at &&
    +expires_at < Date.now() - LONG_PAST_MS
  ) {
    const message =
      'This license is marked active, but its date is over a year past, so it is expired. Check that this column is the expiry.';
    findings.warn(message, { row, column: 'expires_at' });
  }
  if (action === 'create' && activation_count && !sites?.length && !machines?.length) {
    const message =
      'The file counts seats in use without naming the devices, so they are free until those activate again.';
    findings.warn(message, { row, column: 'activation_count' });
  }
}

/** One row for each key: of several, the one with the highest rank. */
async function storeDeciding(ctx: Context, steps: string): Promise<void> {
  await ctx.db.$executeRaw`
    INSERT INTO staged SELECT DISTINCT ON (key_hash) * FROM jsonb_populate_recordset(NULL::staged, ${steps}::jsonb)
    ORDER BY key_hash, rank DESC
    ON CONFLICT (key_hash) DO UPDATE SET (${STEP}) = (SELECT ${STEP} FROM (SELECT excluded.*) later)
    WHERE excluded.rank > staged.rank`;
}

async function store(ctx: Context, staged: StagedRow[], stage: Stage): Promise<void> {
  const steps = JSON.stringify(
    staged.map((step) => {
      const { key_hash, row, action, license_id, fields, owner, confirms, rank } = step;
      const shown = stage.shown ? previewOf(step) : undefined;
      return { key_hash, row, action, license_id, fields, owner, confirms, rank, shown };
    }),
  );
  if (stage.preset?.repeats) return storeDeciding(ctx, steps);
  const stored = await ctx.db.$executeRaw`
    INSERT INTO staged SELECT * FROM jsonb_populate_recordset(NULL::staged, ${steps}::jsonb)
    ON CONFLICT DO NOTHING`;
  if (stored === staged.length) return;
  const repeats = await ctx.db.$queryRaw<{ row: number; first: number }[]>`
    SELECT again.row, staged.row AS first
    FROM jsonb_populate_recordset(NULL::staged, ${steps}::jsonb) again JOIN staged USING (key_hash)
    WHERE again.row <> staged.row`;
  for (const { row, first } of repeats)
    stage.findings.add(new Fault(`Row ${first} has the same key.`, AT_KEY), { row });
}

export async function stageRows(ctx: Context, rows: NumberedRow[], stage: Stage): Promise<void> {
  const hashes = await Promise.all(rows.map(({ license }) => hashLicenseKey(license.license_key)));
  const known = await knownKeys(ctx, hashes);
  const staged: StagedRow[] = [];
  for (const [index, row] of rows.entries()) {
    const key_hash = hashes[index] as string;
    try {
      const step = Object.assign(
        { key_hash },
        row,
        await plan(ctx, row, known.get(key_hash), stage),
      );
      warnOf(step, stage.findings);
      staged.push(step);
    } catch (error) {
      stage.findings.add(error, { row: row.row });
    }
  }
  await store(ctx, staged, stage);
  await stageDevices(ctx, staged);
}
