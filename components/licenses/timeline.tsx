import clsx from 'clsx';
import type { ReactNode } from 'react';
import { load } from '@/components/dashboard/load';
import type { AuditEvent, Refusal } from '@/components/dashboard/records';
import { actorName } from '@/components/events/actors';
import { Card, ViewAll } from '@/components/ui/card';
import { Id } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/format';
import { Time } from '@/components/ui/time';
import { LIMITS } from '@/lib/api/limits';
import { listEvents, listLicenseRefusals } from '@/lib/operations';
import { callerOf, licenseHref, reasonName } from './license-words';

const EVENTS = 8;
/** So that an app which asks every minute hides neither other reasons nor what led to its own. */
const REFUSALS_PER_REASON = 2;

interface Entry {
  key: string;
  at: string;
  title: string;
  refusal?: Refusal;
  by: string;
}

function ofEvent(event: AuditEvent): Entry {
  const { sequence, created_at, event_type } = event;
  return { key: `${sequence}`, at: created_at, title: humanize(event_type), by: actorName(event) };
}

function ofRefusal(refusal: Refusal): Entry {
  const title = `Refused: ${reasonName(refusal.reason)}`;
  return { key: refusal.id, at: refusal.created_at, title, refusal, by: callerOf(refusal) };
}

function latestOfEachReason(refusals: Refusal[]): Refusal[] {
  return refusals.filter(
    ({ reason }, index) =>
      refusals.slice(0, index).filter((newer) => newer.reason === reason).length <
      REFUSALS_PER_REASON,
  );
}

function EntryLine({ at, title, refusal, by }: Omit<Entry, 'key'>): ReactNode {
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
        {refusal && <p>{refusal.message}</p>}
        <p className="text-xs text-muted">
          {by} {refusal && <Id>{refusal.id}</Id>}
        </p>
      </div>
    </li>
  );
}

/** What lately happened to a license and what it was refused, newest first. */
export async function Timeline({ id }: { id: string }): Promise<ReactNode> {
  const [events, refusals] = await Promise.all([
    load(listEvents, { query: { license_id: id, limit: EVENTS } }),
    load(listLicenseRefusals, { params: { id }, query: { limit: LIMITS.pageSize } }),
  ]);
  const entries = [
    ...latestOfEachReason(refusals.items).map(ofRefusal),
    ...events.items.map(ofEvent),
  ].sort((a, b) => b.at.localeCompare(a.at));
  return (
    <Card title="Timeline" actions={<ViewAll href={`${licenseHref({ id })}/activity`} />}>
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
