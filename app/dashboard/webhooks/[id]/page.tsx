import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { statusFilter } from '@/components/dashboard/common/options';
import { Card } from '@/components/ui/card';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { DeliveryTable } from '@/components/dashboard/webhooks/delivery-table';
import { ResendCard } from '@/components/dashboard/webhooks/resend-card';
import { getWebhookEndpoint, listWebhookDeliveries } from '@/lib/app/operations';
import { OUTCOMES } from '@/lib/vendor/webhooks/outcomes';

export default async function DeliveriesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const webhook = await loadOne(getWebhookEndpoint, params.id);
  const listing = await loadListing(listWebhookDeliveries, props.searchParams, { params });
  const underWay = listing.items.some(
    ({ status, attempts }) => status === 'pending' && attempts.length < 2,
  );
  return (
    <>
      <ResendCard webhook={webhook} />
      <Filters
        selects={[{ ...statusFilter(['failed', ...OUTCOMES]), name: 'outcome' }]}
        linked={{ status: 'One status' }}
      />
      <Card flush>
        <DeliveryTable listing={listing} />
      </Card>
      {underWay && <KeepFresh />}
    </>
  );
}
