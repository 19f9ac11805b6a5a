import type { Context } from '@/lib/api/context';
import type { Identity } from '@/lib/devices/binding';
import { LICENSE_FACTS, type AsJson, type LicenseFacts } from '@/lib/licenses/facts';
import { pool } from '@/lib/platform/database';
import type { Device, KeyRetirement } from '@/lib/platform/generated/client';
import { mergeCalls } from '@/lib/platform/merge-calls';
import { processWide } from '@/lib/platform/process-wide';

export interface Question extends Partial<Identity> {
  key_hash: string;
  /** Finds the device by its lease instead of its identity. */
  lease_hash?: string;
  version?: string;
  version_sort_key?: string;
}

export interface DeviceFacts extends AsJson<Pick<Device, 'id' | 'state' | 'seat_expires_at'>> {
  fingerprint?: string | null;
  file_until?: string | null;
  /** Of the lease that was asked about, or else of the device's longest. It may have passed. */
  lease_expires_at?: string | null;
}

/** Everything that a runtime operation decides on, from one snapshot. */
export interface Findings {
  /** The database's clock, which every process shares. */
  now: string;
  vendor_id: string;
  license_id: string;
  retired: KeyRetirement | null;
  kid: string;
  facts: LicenseFacts | null;
  device: DeviceFacts | null;
  /** Only if a version was asked about and the product lists some. */
  release: { released_at: string | null } | null;
}

/** By its lease, by what it was first or last known as, or by enough of its hardware parts. */
const DEVICE_ID = `coalesce(
  (SELECT device_id FROM leases WHERE token_hash = asked.lease_hash AND license_id = l.id),
  (SELECT id FROM devices
   WHERE license_id = l.id AND binding_kind = asked.kind AND binding_key = asked.key),
  (SELECT id FROM devices
   WHERE license_id = l.id AND binding_kind = 'hardware' AND fingerprint = asked.key
     AND asked.kind = 'hardware' LIMIT 1),
  (SELECT d.id FROM devices d, policies p,
     LATERAL (SELECT count(*) FROM unnest(d.components, asked.parts) part(known, seen)
              WHERE known = seen AND known <> '') agreeing
   WHERE asked.kind = 'hardware' AND cardinality(asked.parts) > 0
     AND d.license_id = l.id AND d.binding_kind = 'hardware' AND p.id = l.policy_id
     AND p.fingerprint_match_threshold BETWEEN 1 AND agreeing.count
   ORDER BY agreeing.count DESC, d.state = 'active' DESC, d.id LIMIT 1))`;

const DEVICE = `(
  SELECT device FROM (
    SELECT d.id, d.state, d.fingerprint, d.seat_expires_at, d.file_until,
      (SELECT max(expires_at) FROM leases
       WHERE device_id = d.id AND token_hash = coalesce(asked.lease_hash, token_hash)) AS lease_expires_at
    FROM devices d WHERE d.id = (SELECT ${DEVICE_ID})
  ) device)`;

/** A version that is not listed counts as the nearest listed one below it. */
const RELEASE = `CASE
  WHEN asked.version IS NOT NULL AND EXISTS (SELECT FROM product_versions WHERE product_id = l.product_id)
  THEN json_build_object('released_at', coalesce(
    (SELECT released_at FROM product_versions WHERE product_id = l.product_id AND version = asked.version),
    (SELECT released_at FROM product_versions
     WHERE product_id = l.product_id AND sort_key <= asked.version_sort_key
     ORDER BY sort_key DESC, released_at LIMIT 1)))
  END`;

const LOOK_UP = `
  SELECT (
    SELECT json_build_object(
      'now', clock_timestamp(), 'vendor_id', k.vendor_id, 'license_id', k.license_id, 'retired', k.retired,
      'kid', (SELECT kid FROM signing_keys WHERE vendor_id = k.vendor_id AND status = 'active'),
      'facts', CASE WHEN l.id IS NOT NULL THEN ${LICENSE_FACTS} END,
      'device', ${DEVICE},
      'release', ${RELEASE})
    FROM license_keys k LEFT JOIN licenses l ON l.id = k.license_id AND k.retired IS NULL
    WHERE k.key_hash = asked.key_hash
  ) AS findings
  FROM ROWS FROM (json_to_recordset($1::json) AS (
    key_hash text, kind "BindingKind", key text, parts text[], lease_hash text,
    version text, version_sort_key text
  )) WITH ORDINALITY asked
  ORDER BY asked.ordinality`;

type Row = { findings: Findings | null };

const merged = processWide('look-ups', () =>
  mergeCalls<Question, Findings | null>(
    async (questions) => {
      const query = { name: 'look-up', text: LOOK_UP, values: [JSON.stringify(questions)] };
      return (await pool().query<Row>(query)).rows.map(({ findings }) => findings);
    },
    { mostAtOnce: 2, mostPerCall: 500 },
  ),
);

/** One read and no cache, so the very next request sees a suspension. `null` for an unknown key. */
export function lookUp(question: Question): Promise<Findings | null> {
  return merged()(question);
}

/** The same read, inside a change. */
export async function lookUpIn(ctx: Context, question: Question): Promise<Findings | null> {
  const [row] = await ctx.db.$queryRawUnsafe<Row[]>(LOOK_UP, JSON.stringify([question]));
  return row?.findings ?? null;
}
