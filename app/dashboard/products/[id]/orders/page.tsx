import type { ReactNode } from 'react';
import { COMMERCE_COLUMNS, Period } from '@/components/commerce/commerce-columns';
import { OrderFields } from '@/components/commerce/commerce-fields';
import { CommerceFilters } from '@/components/commerce/commerce-filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/load';
import { PagedTable } from '@/components/dashboard/paged-table';
import { perform } from '@/components/dashboard/perform';
import { EditDialog, NewDialog } from '@/components/dashboard/record-dialogs';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { createOrder, listProductOrders, updateOrder } from '@/lib/operations';
import { OrderStatus } from '@/lib/platform/generated/enums';

export default async function OrdersPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <>
      <CommerceFilters statuses={Object.values(OrderStatus)} />
      <Card
        flush
        title="Orders"
        description="Purchases from your shop or billing system, for licenses to point to."
        actions={
          <NewDialog noun="order" action={perform(createOrder, { params })}>
            <OrderFields productId={params.id} />
          </NewDialog>
        }
      >
        <PagedTable
          label="Orders"
          listing={await loadListing(listProductOrders, props.searchParams, { params })}
          columns={[
            ...COMMERCE_COLUMNS,
            {
              header: 'Period',
              secondary: true,
              cell: (order) =>
                order.period_start && <Period start={order.period_start} end={order.period_end} />,
            },
          ]}
          actions={(order) => (
            <>
              <ButtonLink small variant="ghost" href={`/dashboard/licenses?order_id=${order.id}`}>
                Licenses
              </ButtonLink>
              <EditDialog noun="order" action={perform(updateOrder, { params: { id: order.id } })}>
                <OrderFields productId={params.id} order={order} />
              </EditDialog>
            </>
          )}
          empty={
            <EmptyState title="No orders yet">Record one here, or through the API.</EmptyState>
          }
        />
      </Card>
    </>
  );
}
