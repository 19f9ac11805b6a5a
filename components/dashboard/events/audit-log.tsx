import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { optionsOf } from '@/components/dashboard/common/options';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import type { AuditEvent } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/format';
import { Link } from '@/components/ui/link';
import { Detail, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { EVENT_TYPES } from '@/lib/api/event-types';
import { listEvents } from '@/lib/app/operations';
import { ACTOR_NAMES } from './actors';
import { EventDetails } from './event-details';
import { EventSubject } from './event-subject';

const LICENSE_RECORDS = ['license', 'device'];
const ALL_RECORDS = [...new Set(EVENT_TYPES.map((type) => type.slice(0, type.indexOf('.'))))];

const COLUMNS: Column<AuditEvent>[] = [
  {
    header: 'Event',
    cell: ({ event_type }) => (
      <Link
        href={`?event_type=${event_type}`}
        title="Show only these"
        className="font-medium hover:underline"
      >
        {humanize(event_type)}
      </Link>
    ),
  },
  { header: 'About', secondary: true, cell: (event) => <EventSubject event={event} /> },
  {
    header: 'By',
    secondary: true,
    cell: ({ actor_name, actor_type, ip_address }) => (
      <>
        {actor_name ?? ACTOR_NAMES[actor_type]}
        <Detail>
          {[actor_name && ACTOR_NAMES[actor_type], ip_address].filter(Boolean).join(' · ')}
        </Detail>
      </>
    ),
  },
  { header: 'When', cell: ({ created_at }) => <Time exact value={created_at} /> },
];

interface Props extends Pick<ScreenProps, 'searchParams'> {
  /** Keeps to the events of one license and its devices. */
  licenseId?: string;
}

export async function AuditLog({ searchParams, licenseId }: Props): Promise<ReactNode> {
  const query = licenseId ? { license_id: licenseId } : {};
  const records = licenseId ? LICENSE_RECORDS : ALL_RECORDS;
  const actors = Object.entries(ACTOR_NAMES).map(([value, label]) => ({ value, label }));
  return (
    <>
      <Filters
        search="Search by person, key, id or any text"
        selects={[
          {
            name: 'resource_type',
            label: 'Kind of record',
            blank: 'All records',
            options: optionsOf(records),
          },
          { name: 'actor_type', label: 'Done by', blank: 'By anyone', options: actors },
        ]}
        linked={{ event_type: 'One kind of event' }}
      />
      <Card flush>
        <PagedTable
          label="Events"
          listing={await loadListing(listEvents, searchParams, { query })}
          rowKey={({ sequence }) => sequence}
          columns={COLUMNS.filter(({ header }) => !licenseId || header !== 'About')}
          actions={(event) => <EventDetails event={event} />}
          empty={<EmptyState title="Nothing has happened yet" />}
        />
      </Card>
    </>
  );
}
