import type { Context } from '@/lib/api/context';
import type { Identity } from '@/lib/licensing/devices/binding';
import {
  joinFacts,
  type AsJson,
  type LicenseFacts,
  type OwnFacts,
  type PlanFacts,
} from '@/lib/licensing/model/snapshot';
import type { Device, KeyRetirement } from '@/lib/platform/generated/client';
import { mergeCalls } from '@/lib/platform/merge-calls';
import { processWide } from '@/lib/platform/process-wide';
import { storedQuery } from '@/lib/platform/stored-query';
import { LOOK_UP } from './snapshot-sql';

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
  now: Date;
  vendor_id: string;
  license_id: string;
  retired: KeyRetirement | null;
  kid: string;
  facts: LicenseFacts | null;
  device: DeviceFacts | null;
  /** Only if a version was asked about and the product lists some. */
  release: { released_at: string | null } | null;
}

type Found = OwnFacts &
  Pick<Findings, 'license_id' | 'retired' | 'device' | 'release'> & {
    owner: string;
    position: number;
  };

/** What many licenses share is sent once. */
interface Snapshot {
  now: string;
  found: Found[] | null;
  plans: Record<string, PlanFacts>;
  kids: Record<string, string>;
}

const query = storedQuery<Question[], Snapshot>('look_up', LOOK_UP);

function findingsIn(
  { now: time, found, plans, kids }: Snapshot,
  count: number,
): (Findings | null)[] {
  const now = new Date(time);
  const findings = new Array<Findings | null>(count).fill(null);
  for (const row of found ?? []) {
    const { owner, license_id, retired, device, release } = row;
    const facts = row.id ? joinFacts(row, plans[row.policy_id] as PlanFacts) : null;
    const kid = kids[owner] as string;
    findings[row.position - 1] = {
      now,
      vendor_id: owner,
      license_id,
      retired,
      kid,
      facts,
      device,
      release,
    };
  }
  return findings;
}

const merged = processWide('look-ups', () =>
  mergeCalls<Question, Findings | null>(
    async (questions) => findingsIn(await query.run(questions), questions.length),
    { mostAtOnce: 2, mostPerCall: 500 },
  ),
);

/** One read and no cache, so the very next request sees a suspension. `null` for an unknown key. */
export function lookUp(question: Question): Promise<Findings | null> {
  return merged()(question);
}

/** The same read, inside a change. */
export async function lookUpIn(ctx: Context, questions: Question[]): Promise<(Findings | null)[]> {
  return findingsIn(await query.runIn(ctx.db, questions), questions.length);
}
