import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { statusFilter } from '@/components/dashboard/common/options';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { loadStripeSettings } from '@/components/dashboard/stripe/connection';
import { EventTable } from '@/components/dashboard/stripe/event-table';
import { Card } from '@/components/ui/card';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { Time } from '@/components/ui/time';
import { listStripeEvents, reconcileStripe } from '@/lib/app/operations';
import { StripeEventStatus } from '@/lib/platform/generated/enums';

export default async function StripeEventsPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const { reconciled_at } = await loadStripeSettings();
  return (
    <>
      <Filters selects={[statusFilter(Object.values(StripeEventStatus))]} />
      <Card
        flush
        title="Events"
        description={
          <>
            Checked against Stripe&apos;s own list up to <Time exact value={reconciled_at} />.
          </>
        }
        actions={
          <Form
            variant="secondary"
            submit="Look for missed events"
            done="Looking for missed events"
            action={perform(reconcileStripe)}
          />
        }
      >
        <EventTable listing={await loadListing(listStripeEvents, searchParams)} />
      </Card>
      <KeepFresh seconds={4} />
    </>
  );
}
