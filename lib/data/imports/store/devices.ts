// The sites and machines that a file lists take their seats, as if they had activated here.
import { hardwareParts } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { canonicalFingerprint } from '@/lib/licensing/devices/binding';
import { holdingSeatSql } from '@/lib/licensing/devices/seats';
import { siteKey } from '@/lib/licensing/devices/site-key';
import { shareSeatRules } from '@/lib/licensing/model/find-license';
import { Prisma } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import type { Findings } from '../findings';
import type { StagedRow } from './plan-rows';

const { sql, raw } = Prisma;

/** Other services often let these activate beyond the limit, so they are the last to get a seat. */
const TEST_SITE = /^(localhost|127\.|(dev|staging|stage|test)\.)|\.(local|localhost|test)(\/|$)/;

/** A column of the license `l` as the step `s` leaves it. */
const afterStep = (column: string): Prisma.Sql =>
  raw(
    `CASE WHEN s.fields -> '${column}' IS NULL THEN l.${column}::text ELSE s.fields ->> '${column}' END`,
  );

export async function openDeviceStage({ db }: Context): Promise<void> {
  await db.$executeRaw`
    CREATE TEMPORARY TABLE staged_devices (
      key_hash text, binding_key text, "row" int, id text, fingerprint text, components text[],
      hostname text, is_test boolean, PRIMARY KEY (key_hash, binding_key)
    ) ON COMMIT DROP`;
}

function devicesOf({ key_hash, row, license: { sites, machines, hostname } }: StagedRow): object[] {
  // A row that names both is one installation.
  const named = machines?.length
    ? machines.map(canonicalFingerprint).map((fingerprint) => ({
        binding_key: fingerprint,
        fingerprint,
        components: hardwareParts(fingerprint),
        hostname: machines.length === 1 ? (hostname ?? sites?.[0]) : undefined,
      }))
    : (sites ?? []).map((site) => ({
        binding_key: siteKey(site),
        hostname: site.slice(0, 255),
        is_test: TEST_SITE.test(site),
      }));
  return named.map((device) => ({ key_hash, row, id: newId('dev'), ...device }));
}

export async function stageDevices({ db }: Context, rows: StagedRow[]): Promise<void> {
  const devices = rows
    .filter(({ license_id, status }) => license_id && status !== 'revoked')
    .flatMap(devicesOf);
  if (devices.length === 0) return;
  await db.$executeRaw`
    INSERT INTO staged_devices
    SELECT * FROM jsonb_populate_recordset(NULL::staged_devices, ${JSON.stringify(devices)}::jsonb)
    ON CONFLICT DO NOTHING`;
}

/** Drops the devices that a license has, or had until staff freed them, and those it has no seat for. */
async function dropUnseated({ db }: Context): Promise<{ row: number }[]> {
  await db.$executeRaw`
    DELETE FROM staged_devices given USING staged s
    WHERE s.key_hash = given.key_hash AND (s.fields ->> 'revoked_at' IS NOT NULL OR EXISTS (
      SELECT FROM devices WHERE license_id = s.license_id AND binding_kind = 'hardware' AND binding_key = given.binding_key
      UNION ALL SELECT FROM devices WHERE license_id = s.license_id AND fingerprint = given.binding_key))`;
  return db.$queryRaw`
    WITH placed AS (
      SELECT given.id, l.revoked_at, lock, coalesce(seats, p.max_activations) AS seats,
        (SELECT count(*) FROM devices d WHERE d.license_id = s.license_id AND ${raw(holdingSeatSql('d'))})
          + row_number() OVER (PARTITION BY key_hash ORDER BY given.is_test IS TRUE, given.id) AS seat
      FROM staged_devices given JOIN staged s USING (key_hash) LEFT JOIN licenses l ON l.id = s.license_id
      CROSS JOIN LATERAL (SELECT (${afterStep('max_activations')})::int AS seats, ${afterStep('fingerprint')} AS lock) own
      JOIN policies p ON p.id = ${afterStep('policy_id')}
    ), dropped AS (
      DELETE FROM staged_devices given USING placed WHERE placed.id = given.id
        AND (revoked_at IS NOT NULL OR seat > nullif(seats, 0) OR lower(lock) <> lower(binding_key))
      RETURNING "row")
    SELECT DISTINCT "row" FROM dropped ORDER BY 1 LIMIT 1000`;
}

/** Gives the number of seats that would be taken. A license that gains one counts as updated. */
export async function planDevices(ctx: Context, findings: Findings): Promise<number> {
  const count = async (): Promise<number> =>
    (await ctx.db.$queryRaw<[{ count: number }]>`SELECT count(*)::int FROM staged_devices`)[0]
      .count;
  if ((await count()) === 0) return 0;
  await ctx.db.$executeRaw`ANALYZE staged_devices`;
  for (const { row } of await dropUnseated(ctx))
    findings.warn(
      'Not every device of this row gets a seat: the license is full, or locked to another machine.',
      { row },
    );
  await ctx.db.$executeRaw`
    UPDATE staged SET action = 'update', fields = '{}', shown = shown || '{"action": "update"}'
    WHERE action = 'skip' AND key_hash IN (SELECT key_hash FROM staged_devices)`;
  return count();
}

/** The licenses are new, or have been locked by their update. So their seats are counted once more. */
export async function addDevices(ctx: Context): Promise<void> {
  await shareSeatRules(ctx);
  await dropUnseated(ctx);
  const lapse = sql`CASE WHEN p.require_heartbeat THEN now() + make_interval(mins => p.floating_timeout_minutes) END`;
  await ctx.db.$executeRaw`
    WITH added AS (
      INSERT INTO devices (id, vendor_id, license_id, binding_kind, binding_key, fingerprint, components,
        hostname, state, seat_expires_at, updated_at)
      SELECT given.id, l.vendor_id, l.id, 'hardware', binding_key, given.fingerprint, coalesce(components, '{}'),
        hostname, 'active', ${lapse}, now()
      FROM staged_devices given JOIN staged s USING (key_hash)
      JOIN licenses l ON l.id = s.license_id JOIN policies p ON p.id = l.policy_id
      RETURNING license_id)
    UPDATE licenses l SET times_activated = times_activated + taken
    FROM (SELECT license_id, count(*) AS taken FROM added GROUP BY license_id) seats WHERE l.id = license_id`;
}
