// Step 2, load: the one statement behind every runtime request.
import type { SqlContext } from '@/lib/api/context';
import type { Identity } from '@/lib/licensing/devices/binding';
import { deviceByPartsSql } from '@/lib/licensing/devices/match-parts';
import {
  joinSnapshots,
  type AsJson,
  type LicenseSnapshot,
  type OwnSnapshot,
  type PolicySnapshot,
} from '@/lib/licensing/model/snapshot';
import { database } from '@/lib/platform/database';
import type { Device, KeyRetirement } from '@/lib/platform/generated/client';
import { mergeCalls, mergeCallsByKey } from '@/lib/platform/merge-calls';
import { processWide } from '@/lib/platform/process-wide';
import { byIndexOn, storedQuery } from '@/lib/platform/stored-query';

export interface SnapshotQuery extends Partial<Identity> {
  key_hash: string;
  /** Finds the device by its lease instead of its identity. */
  lease_hash?: string;
  /** Finds an imported site that no app has taken over yet. */
  site?: string;
  version?: string;
  version_sort_key?: string;
}

const DEVICE_COLUMNS = ['file_until', 'fingerprint', 'hostname', 'os', 'ip_address'] as const;

export interface DeviceSnapshot
  extends
    AsJson<Pick<Device, 'id' | 'state' | 'seat_expires_at'>>,
    Partial<AsJson<Pick<Device, (typeof DEVICE_COLUMNS)[number]>>> {
  /** Of the lease that was asked about, or else of the device's longest. It may have passed. */
  lease_expires_at?: string | null;
  /** When a device that has no seat was last changed. */
  freed_at?: string | null;
}

/** Everything that a runtime operation decides on, as it was at one moment. */
export interface Snapshot {
  /** The database's clock, which every process shares. */
  now: Date;
  vendor_id: string;
  license_id: string;
  retired: KeyRetirement | null;
  kid: string;
  snapshot: LicenseSnapshot | null;
  device: DeviceSnapshot | null;
  /** Only if a version was asked about and the product lists some. */
  release: { released_at: string | null } | null;
}

/** By what it was first known as, by its lease, by what it was last known as, by its site, or else `otherwise`. */
const deviceSql = (otherwise: string): string => `(
  SELECT device FROM (
    SELECT id, state, seat_expires_at, ${DEVICE_COLUMNS.join()},
      CASE WHEN state NOT IN ('active', 'floating') THEN updated_at END AS freed_at,
      CASE WHEN asked.lease_hash IS NULL THEN (SELECT max(expires_at) FROM leases WHERE device_id = d.id)
        ELSE (SELECT expires_at FROM leases WHERE token_hash = asked.lease_hash) END AS lease_expires_at
    FROM (
      (SELECT * FROM devices WHERE license_id = k.license_id AND binding_kind = asked.kind
         AND ${byIndexOn('binding_key', 'asked.key')} LIMIT 1)
      UNION ALL
      SELECT * FROM devices WHERE id = CASE asked.kind
        WHEN 'container' THEN NULL
        WHEN 'hardware' THEN coalesce(
          (SELECT id FROM devices
           WHERE license_id = k.license_id AND binding_kind = 'hardware'
             AND ${byIndexOn('fingerprint', 'asked.key')} LIMIT 1),
          (SELECT id FROM devices WHERE asked.site IS NOT NULL AND license_id = k.license_id
           AND binding_kind = 'hardware' AND binding_key = asked.site AND fingerprint IS NULL),
          ${otherwise})
        ELSE (SELECT device_id FROM leases WHERE token_hash = asked.lease_hash AND license_id = k.license_id) END
    ) d LIMIT 1
  ) device)`;

const IS_OUT = "status <> 'draft'";

/** A version that is not listed counts as the nearest listed one below it. */
const RELEASE = `CASE WHEN asked.version IS NOT NULL THEN (
  SELECT json_build_object('released_at', coalesce(
    (SELECT released_at FROM product_versions WHERE product_id = p.product_id AND ${IS_OUT} AND version = asked.version),
    (SELECT released_at FROM product_versions
     WHERE product_id = p.product_id AND ${IS_OUT} AND sort_key <= asked.version_sort_key
     ORDER BY sort_key DESC, released_at DESC LIMIT 1)))
  FROM policies p
  WHERE id = k.policy_id AND (SELECT true FROM product_versions WHERE product_id = p.product_id AND ${IS_OUT} LIMIT 1)) END`;

/** Each `LIMIT 1` keeps the planner from joining whole tables where one probe of an index will do. */
const lookUpSql = (device: string, policy: string): string => `
  SELECT json_build_object(
    'now', clock_timestamp(),
    'found', rows,
    'policies', (SELECT json_object_agg(policy_id, json_build_object(${policy}))
                 FROM policy_snapshots WHERE policy_id = ANY (policies)),
    'kids', (SELECT json_object_agg(vendor_id, kid) FROM signing_keys
             WHERE vendor_id = ANY (vendors) AND status = 'active'))
  FROM (
    SELECT array_agg(k.policy_id) AS policies, array_agg(k.vendor_id) AS vendors,
      json_agg(json_build_array(
        asked.ordinality, k.vendor_id, k.license_id, k.retired, k.snapshot, ${device}, ${RELEASE})) AS rows
    FROM ROWS FROM (json_to_recordset($1) AS (
      key_hash text, kind "BindingKind", key text, parts text[], lease_hash text, site text, version text, version_sort_key text
    )) WITH ORDINALITY asked,
    LATERAL (SELECT * FROM license_keys WHERE key_hash = asked.key_hash LIMIT 1) k
  ) gathered`;

type Found = [
  position: number,
  vendor_id: string,
  license_id: string,
  retired: Snapshot['retired'],
  own: OwnSnapshot | null,
  device: Snapshot['device'],
  release: Snapshot['release'],
];

interface VersionedPolicy {
  version: string;
  snapshot: PolicySnapshot;
}

/** What many licenses share is sent once. */
interface Batch<Policy = VersionedPolicy> {
  now: string;
  found: Found[] | null;
  policies: Record<string, Policy> | null;
  kids: Record<string, string>;
}

/** Probes a fixed number of index entries for each key, and names each policy's version. */
const quickLookUp = storedQuery<SnapshotQuery[], Batch<Pick<VersionedPolicy, 'version'>>>(
  'look_up',
  lookUpSql(deviceSql('NULL'), "'version', version"),
);

/** Also sends the policies, and searches by hardware parts where a query has some. */
const fullLookUp = storedQuery<SnapshotQuery[], Batch>(
  'full_look_up',
  lookUpSql(
    deviceSql(deviceByPartsSql('k', 'asked.parts')),
    "'version', version, 'snapshot', snapshot",
  ),
);

type Loaded = (Snapshot | null)[];

function snapshotsIn({ now: time, found, policies, kids }: Batch, count: number): Loaded {
  const now = new Date(time);
  const loaded: Loaded = new Array(count).fill(null);
  for (const [position, vendor_id, license_id, retired, own, device, release] of found ?? []) {
    const policy = own && policies?.[own.policy_id];
    const snapshot = own && joinSnapshots(own, (policy as VersionedPolicy).snapshot);
    const kid = kids[vendor_id] as string;
    loaded[position - 1] = { now, vendor_id, license_id, retired, kid, snapshot, device, release };
  }
  return loaded;
}

/** The snapshots of several keys, read through a change or outside one. */
export async function loadSnapshotsIn(
  { db }: Pick<SqlContext, 'db'>,
  queries: SnapshotQuery[],
): Promise<Loaded> {
  return snapshotsIn(await fullLookUp.runIn(db, queries), queries.length);
}

const MOST_POLICIES_KEPT = 2000;
const parsedPolicies = processWide('policies', () => new Map<string, VersionedPolicy>());

/** Requests share what is kept, so none may change it. */
function frozen<T>(value: T): T {
  if (value instanceof Object) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** A parsed policy is used again only if this very statement names its version. */
async function readShared(asked: SnapshotQuery[]): Promise<Loaded> {
  const queries = asked.map(
    ({ key_hash, kind, key, lease_hash, site, version, version_sort_key }) => ({
      key_hash,
      kind,
      key,
      lease_hash,
      site,
      version,
      version_sort_key,
    }),
  );
  const kept = parsedPolicies();
  const quick = await quickLookUp.run(queries);
  const named = Object.entries(quick.policies ?? {});
  if (named.every(([id, { version }]) => kept.get(id)?.version === version)) {
    const policies = Object.fromEntries(named.map(([id]) => [id, kept.get(id) as VersionedPolicy]));
    return snapshotsIn({ ...quick, policies }, queries.length);
  }
  const full = await fullLookUp.run(queries);
  if (kept.size > MOST_POLICIES_KEPT) kept.clear();
  for (const [id, policy] of Object.entries(full.policies ?? {})) kept.set(id, frozen(policy));
  return snapshotsIn(full, queries.length);
}

const sharedRead = processWide('look-ups', () =>
  mergeCalls(readShared, { mostAtOnce: 2, mostPerCall: 500 }),
);

/** A search can be slow, so each vendor's take turns, and on other connections than the shared read's. */
const searchOf = processWide('searches', () =>
  mergeCallsByKey(
    (_vendorId, queries: SnapshotQuery[]) => loadSnapshotsIn({ db: database() }, queries),
    { mostAtOnce: 1, mostPerCall: 100 },
  ),
);

/** Always asks the database, so the very next request sees a suspension. `null` for an unknown key. */
export function loadSnapshot(query: SnapshotQuery): Promise<Snapshot | null> {
  const reading = sharedRead()(query);
  if (query.kind !== 'hardware' || !query.parts?.length) return reading;
  return reading.then((loaded) =>
    loaded?.snapshot?.policy.fingerprint_match_threshold && !loaded.device
      ? searchOf()(loaded.vendor_id, query)
      : loaded,
  );
}
