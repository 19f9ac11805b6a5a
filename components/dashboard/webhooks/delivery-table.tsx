import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import type { WebhookDelivery } from '@/components/shared/records';
import { Form } from '@/components/ui/form/form';
import { Code, CodeBlock } from '@/components/ui/code';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Details } from '@/components/ui/details';
import { countOf, formatNumber } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { resendWebhookDelivery } from '@/lib/app/operations';

type Attempt = WebhookDelivery['attempts'][number];

const outcomeOf = ({ status, error }: Attempt): string => error ?? `HTTP ${status}`;

function LastAnswer({ attempts, outcome }: WebhookDelivery): ReactNode {
  const last = attempts.at(-1);
  if (!last) return outcome === 'missed' ? 'The endpoint was off.' : 'Not tried yet';
  return (
    <>
      {outcomeOf(last)}
      {attempts.length > 1 && <Detail>{countOf(attempts.length, 'attempt')}</Detail>}
    </>
  );
}

function Attempts({ attempts }: { attempts: Attempt[] }): ReactNode {
  return (
    <ol aria-label="Attempts" className="flex flex-col gap-3">
      {attempts.toReversed().map((attempt) => (
        <li key={attempt.at} className="wrap-anywhere">
          <p className="font-medium">{outcomeOf(attempt)}</p>
          <Detail>
            <Time exact value={attempt.at} />, {formatNumber(attempt.duration_ms)} ms
          </Detail>
          {attempt.answer && <Code>{attempt.answer}</Code>}
        </li>
      ))}
    </ol>
  );
}

function DeliveryDetails(delivery: WebhookDelivery): ReactNode {
  const { id, webhook_id, event_type, message_id, body, attempts, next_attempt_at } = delivery;
  const resend = perform(resendWebhookDelivery, { params: { id: webhook_id, delivery_id: id } });
  return (
    <Dialog small label="Details" title={event_type}>
      <Details
        details={{
          Message: <Code>{message_id}</Code>,
          'Next attempt': next_attempt_at && <Time exact value={next_attempt_at} />,
        }}
      />
      <CodeBlock label="Body">{JSON.stringify(JSON.parse(body), null, 2)}</CodeBlock>
      {attempts.length > 0 && <Attempts attempts={attempts} />}
      <Form variant="secondary" submit="Resend" done="Queued again" action={resend} />
    </Dialog>
  );
}

export function DeliveryTable({ listing }: { listing: Listing<WebhookDelivery> }): ReactNode {
  return (
    <PagedTable
      label="Deliveries"
      listing={listing}
      columns={[
        {
          header: 'Event',
          cell: ({ event_type, created_at }) => (
            <Named name={<Code>{event_type}</Code>} detail={<Time exact value={created_at} />} />
          ),
        },
        { header: 'Status', cell: ({ outcome }) => <StatusBadge status={outcome} /> },
        { header: 'Answer', secondary: true, cell: (delivery) => <LastAnswer {...delivery} /> },
      ]}
      actions={(delivery) => <DeliveryDetails {...delivery} />}
      empty={
        <EmptyState title="Nothing has been sent yet">
          Send a test, or make a change that this endpoint listens for.
        </EmptyState>
      }
    />
  );
}
