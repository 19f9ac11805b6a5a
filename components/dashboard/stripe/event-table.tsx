import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import type { StripeEvent } from '@/components/shared/records';
import { Form } from '@/components/ui/form/form';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { dismissStripeEvent, retryStripeEvent } from '@/lib/app/operations';

function EventActions({ id, status }: StripeEvent): ReactNode {
  if (status === 'handled' || status === 'pending') return null;
  const retry = perform(retryStripeEvent, { params: { id } });
  const dismiss = perform(dismissStripeEvent, { params: { id } });
  return (
    <div className="flex gap-1.5 max-sm:flex-col">
      <Form small variant="secondary" submit="Retry" done="Trying again" action={retry} />
      {status !== 'dismissed' && (
        <Form small variant="ghost" submit="Dismiss" done="Event dismissed" action={dismiss} />
      )}
    </div>
  );
}

export function EventTable({ listing }: { listing: Listing<StripeEvent> }): ReactNode {
  return (
    <PagedTable
      label="Stripe events"
      listing={listing}
      columns={[
        {
          header: 'Event',
          cell: ({ type, external_id }) => (
            <Named name={<Code>{type}</Code>} detail={external_id} />
          ),
        },
        {
          header: 'Status',
          cell: ({ status, message }) => (
            <div className="wrap-anywhere">
              <StatusBadge status={status} />
              <Detail>{message}</Detail>
            </div>
          ),
        },
        {
          header: 'Received',
          secondary: true,
          cell: ({ created_at }) => <Time exact value={created_at} />,
        },
      ]}
      actions={(event) => <EventActions {...event} />}
      empty={
        <EmptyState title="No events yet">
          Buy something in test mode, and its events appear here.
        </EmptyState>
      }
    />
  );
}
