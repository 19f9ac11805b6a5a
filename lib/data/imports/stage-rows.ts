// Steps wait in a temporary table until the whole file has proved good. So memory holds one batch,
// and no license is locked while the file is read.
import { takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { allowSlowWork } from '@/lib/platform/database';
import { WITH_RELATIONS, type FullLicense } from '@/lib/licensing/model/find-license';
import { hashLicenseKey } from '@/lib/licensing/model/license-key';
import type { LicenseKey } from '@/lib/platform/generated/client';
import type { Placer } from './catalog';
import { Fault } from './fault';
import type { Findings } from './findings';
import { planExisting, planNew, type Step } from './plan-rows';
import type { NumberedRow } from './read-rows';

export type StagedRow = NumberedRow & Step & { key_hash: string };

type KnownKey = LicenseKey & { license?: FullLicense };

const AT_KEY = { column: 'license_key' };

export async function openStage(ctx: Context): Promise<void> {
  // Two imports of one file must not both find its keys to be new.
  await allowSlowWork(ctx.db);
  await takeAdvisoryLock(ctx, 'imports');
  await ctx.db.$executeRaw`
    CREATE TEMPORARY TABLE staged (
      key_hash text PRIMARY KEY, "row" int, action text, license_id text, fields jsonb, owner jsonb
    ) ON COMMIT DROP`;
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
  place: Placer,
): Promise<Step> {
  const now = new Date();
  if (!key) return planNew(row.license, place(row), now);
  if (key.vendor_id !== ctx.vendorId) throw new Fault('This key is already in use.', AT_KEY);
  if (!key.retired && key.license)
    return planExisting(row.license, key.license, place(row, key.license), now);
  const history = key.retired === 'key_replaced' ? 'has been replaced' : "is a deleted license's";
  return { action: 'skip', warning: `This key ${history}, and stays refused.` };
}

async function store(ctx: Context, staged: StagedRow[], findings: Findings): Promise<void> {
  const steps = JSON.stringify(staged.map(({ license, status, warning, ...step }) => step));
  const stored = await ctx.db.$executeRaw`
    INSERT INTO staged SELECT * FROM jsonb_populate_recordset(NULL::staged, ${steps}::jsonb)
    ON CONFLICT DO NOTHING`;
  if (stored === staged.length) return;

  const repeats = await ctx.db.$queryRaw<{ row: number; first: number }[]>`
    SELECT again.row, staged.row AS first
    FROM jsonb_populate_recordset(NULL::staged, ${steps}::jsonb) again JOIN staged USING (key_hash)
    WHERE again.row <> staged.row`;
  for (const { row, first } of repeats)
    findings.add(new Fault(`Row ${first} has the same key.`, AT_KEY), { row });
}

export async function stageRows(
  ctx: Context,
  rows: NumberedRow[],
  place: Placer,
  findings: Findings,
): Promise<StagedRow[]> {
  const hashed = await Promise.all(
    rows.map(async (row) => ({ ...row, key_hash: await hashLicenseKey(row.license.license_key) })),
  );
  const known = await knownKeys(
    ctx,
    hashed.map(({ key_hash }) => key_hash),
  );
  const staged: StagedRow[] = [];
  for (const row of hashed) {
    try {
      const step = await plan(ctx, row, known.get(row.key_hash), place);
      if (step.warning) findings.warn(step.warning, { row: row.row, ...AT_KEY });
      staged.push({ ...row, ...step });
    } catch (error) {
      findings.add(error, { row: row.row });
    }
  }
  await store(ctx, staged, findings);
  return staged;
}
