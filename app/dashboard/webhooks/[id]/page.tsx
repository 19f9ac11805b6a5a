import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { statusFilter } from '@/components/dashboard/common/options';
import { Card } from '@/components/ui/card';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { DeliveryTable } from '@/components/dashboard/webhooks/delivery-table';
import { listWebhookDeliveries } from '@/lib/app/operations';
import { DeliveryStatus } from '@/lib/platform/generated/enums';

export default async function DeliveriesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const listing = await loadListing(listWebhookDeliveries, props.searchParams, { params });
  const underWay = listing.items.some(
    ({ status, attempts }) => status === 'pending' && attempts.length < 2,
  );
  return (
    <>
      <Filters selects={[statusFilter(Object.values(DeliveryStatus))]} />
      <Card flush>
        <DeliveryTable listing={listing} />
      </Card>
      {underWay && <KeepFresh />}
    </>
  );
}
