import type { Context } from '@/lib/api/context';
import type { Identity } from '@/lib/licensing/devices/binding';
import {
  joinSnapshots,
  type AsJson,
  type LicenseSnapshot,
  type OwnSnapshot,
  type PolicySnapshot,
} from '@/lib/licensing/model/snapshot';
import type { Device, KeyRetirement } from '@/lib/platform/generated/client';
import { mergeCalls } from '@/lib/platform/merge-calls';
import { processWide } from '@/lib/platform/process-wide';
import { storedQuery } from '@/lib/platform/stored-query';
import { SNAPSHOT_QUERY } from './snapshot-sql';

export interface SnapshotQuery extends Partial<Identity> {
  key_hash: string;
  /** Finds the device by its lease instead of its identity. */
  lease_hash?: string;
  version?: string;
  version_sort_key?: string;
}

export interface DeviceSnapshot extends AsJson<Pick<Device, 'id' | 'state' | 'seat_expires_at'>> {
  fingerprint?: string | null;
  file_until?: string | null;
  /** Of the lease that was asked about, or else of the device's longest. It may have passed. */
  lease_expires_at?: string | null;
}

/** Everything that a runtime operation decides on, from one snapshot. */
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

type Found = OwnSnapshot &
  Pick<Snapshot, 'license_id' | 'retired' | 'device' | 'release'> & {
    owner: string;
    position: number;
  };

/** What many licenses share is sent once. */
interface Batch {
  now: string;
  found: Found[] | null;
  plans: Record<string, PolicySnapshot>;
  kids: Record<string, string>;
}

const statement = storedQuery<SnapshotQuery[], Batch>('look_up', SNAPSHOT_QUERY);

function snapshotsIn({ now: time, found, plans, kids }: Batch, count: number): (Snapshot | null)[] {
  const now = new Date(time);
  const loaded = new Array<Snapshot | null>(count).fill(null);
  for (const row of found ?? []) {
    const { owner, license_id, retired, device, release } = row;
    const snapshot = row.id ? joinSnapshots(row, plans[row.policy_id] as PolicySnapshot) : null;
    const kid = kids[owner] as string;
    loaded[row.position - 1] = {
      now,
      vendor_id: owner,
      license_id,
      retired,
      kid,
      snapshot,
      device,
      release,
    };
  }
  return loaded;
}

const merged = processWide('look-ups', () =>
  mergeCalls<SnapshotQuery, Snapshot | null>(
    async (queries) => snapshotsIn(await statement.run(queries), queries.length),
    { mostAtOnce: 2, mostPerCall: 500 },
  ),
);

/** One read and no cache, so the very next request sees a suspension. `null` for an unknown key. */
export function loadSnapshot(query: SnapshotQuery): Promise<Snapshot | null> {
  return merged()(query);
}

/** The same read, inside a change. */
export async function loadSnapshotsIn(
  ctx: Context,
  queries: SnapshotQuery[],
): Promise<(Snapshot | null)[]> {
  return snapshotsIn(await statement.runIn(ctx.db, queries), queries.length);
}
