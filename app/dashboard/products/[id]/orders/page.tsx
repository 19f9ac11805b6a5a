import type { ReactNode } from 'react';
import { COMMERCE_COLUMNS, Period } from '@/components/dashboard/commerce/commerce-columns';
import { OrderFields } from '@/components/dashboard/commerce/commerce-fields';
import { CommerceFilters } from '@/components/dashboard/commerce/commerce-filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog, NewDialog } from '@/components/dashboard/common/record-dialogs';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { createOrder, deleteOrder, listProductOrders, updateOrder } from '@/lib/app/operations';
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
              <DeleteDialog
                small
                noun="order"
                name={`order ${order.external_id}`}
                consequence="Unlink its licenses first. Nothing is refunded in your billing system."
                action={perform(deleteOrder, { params: { id: order.id } })}
              />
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
