import clsx from 'clsx';
import type { ReactNode } from 'react';
import { load } from '@/components/dashboard/common/load';
import type { AuditEvent, Refusal } from '@/components/shared/records';
import { actorName } from '@/components/dashboard/events/actors';
import { Card, ViewAll } from '@/components/ui/card';
import { Id } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize, withZone } from '@/components/ui/format';
import { Time } from '@/components/ui/time';
import { LIMITS } from '@/lib/api/limits';
import { listEvents, listLicenseRefusals } from '@/lib/app/operations';
import { callerOf, licenseHref, reasonName } from '@/components/shared/license-words';

const MOST_ENTRIES = 12;
/** So that what an app does every minute hides neither other reasons nor what led to its own. */
const MOST_ALIKE = 2;

interface Entry {
  key: string;
  at: string;
  title: string;
  detail: string;
  refusal?: Refusal;
}

function ofEvent(event: AuditEvent): Entry {
  const { sequence, created_at: at, event_type, metadata } = event;
  const detail = [actorName(event), metadata.feature_code].filter(Boolean).join(' · ');
  return { key: `${sequence}`, at, title: humanize(event_type), detail };
}

function ofRefusal(refusal: Refusal): Entry {
  const title = `Refused: ${reasonName(refusal.reason)}`;
  return { key: refusal.id, at: refusal.created_at, title, detail: callerOf(refusal), refusal };
}

function latest(entries: Entry[]): Entry[] {
  const sorted = entries.toSorted((a, b) => b.at.localeCompare(a.at));
  const newerAlike = ({ title }: Entry, index: number): number =>
    sorted.slice(0, index).filter((newer) => newer.title === title).length;
  return sorted
    .filter((entry, index) => newerAlike(entry, index) < MOST_ALIKE)
    .slice(0, MOST_ENTRIES);
}

function EntryLine({ at, title, detail, refusal }: Omit<Entry, 'key'>): ReactNode {
  return (
    <li className="group flex gap-3">
      <div className="flex flex-col items-center gap-1.5 pt-1.5">
        <span className={clsx('size-2 rounded-full', refusal ? 'bg-bad' : 'bg-line-strong')} />
        <span className="w-px flex-1 bg-line group-last:hidden" />
      </div>
      <div className="min-w-0 flex-1 pb-3 wrap-anywhere group-last:pb-0">
        <div className="flex flex-wrap items-baseline justify-between gap-x-4">
          <p className="font-medium">{title}</p>
          <p className="text-xs text-muted">
            <Time exact value={at} />
          </p>
        </div>
        {refusal && <p>{withZone(refusal.message)}</p>}
        <p className="text-xs text-muted">
          {detail}
          {detail && refusal && ' · '}
          {refusal && <Id>{refusal.id}</Id>}
        </p>
      </div>
    </li>
  );
}

/** What lately happened to a license and what it was refused, newest first. */
export async function Timeline({ id }: { id: string }): Promise<ReactNode> {
  const [events, refusals] = await Promise.all([
    load(listEvents, { query: { license_id: id, limit: LIMITS.pageSize } }),
    load(listLicenseRefusals, { params: { id }, query: { limit: LIMITS.pageSize } }),
  ]);
  const entries = latest([...refusals.items.map(ofRefusal), ...events.items.map(ofEvent)]);
  return (
    <Card
      title="Timeline"
      description="The latest two of each kind."
      actions={<ViewAll href={`${licenseHref({ id })}/activity`} />}
    >
      {entries.length === 0 ? (
        <EmptyState title="Nothing has happened lately" />
      ) : (
        <ol aria-label="Timeline">
          {entries.map(({ key, ...entry }) => (
            <EntryLine key={key} {...entry} />
          ))}
        </ol>
      )}
    </Card>
  );
}
