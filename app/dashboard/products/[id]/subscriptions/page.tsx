import type { ReactNode } from 'react';
import { COMMERCE_COLUMNS, Period } from '@/components/dashboard/commerce/commerce-columns';
import { SubscriptionFields } from '@/components/dashboard/commerce/commerce-fields';
import { CommerceFilters } from '@/components/dashboard/commerce/commerce-filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog, EditDialog, NewDialog } from '@/components/dashboard/common/record-dialogs';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Detail } from '@/components/ui/table';
import {
  createSubscription,
  deleteSubscription,
  listProductSubscriptions,
  updateSubscription,
} from '@/lib/app/operations';
import { SubscriptionStatus } from '@/lib/platform/generated/enums';

export default async function SubscriptionsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <>
      <CommerceFilters statuses={Object.values(SubscriptionStatus)} />
      <Card
        flush
        title="Subscriptions"
        description="Recurring plans from your billing system, for orders and licenses to point to."
        actions={
          <NewDialog noun="subscription" action={perform(createSubscription, { params })}>
            <SubscriptionFields />
          </NewDialog>
        }
      >
        <PagedTable
          label="Subscriptions"
          listing={await loadListing(listProductSubscriptions, props.searchParams, { params })}
          columns={[
            ...COMMERCE_COLUMNS,
            {
              header: 'Current period',
              secondary: true,
              cell: ({ current_period_start, current_period_end, cancel_at_period_end }) => (
                <>
                  <Period start={current_period_start} end={current_period_end} />
                  {cancel_at_period_end && <Detail>Cancels when it ends</Detail>}
                </>
              ),
            },
          ]}
          actions={(subscription) => (
            <>
              <ButtonLink
                small
                variant="ghost"
                href={`/dashboard/licenses?subscription_id=${subscription.id}`}
              >
                Licenses
              </ButtonLink>
              <EditDialog
                noun="subscription"
                action={perform(updateSubscription, { params: { id: subscription.id } })}
              >
                <SubscriptionFields subscription={subscription} />
              </EditDialog>
              <DeleteDialog
                small
                noun="subscription"
                name={`subscription ${subscription.external_id}`}
                consequence="Unlink its licenses and orders first. Nothing is canceled in your billing system."
                action={perform(deleteSubscription, { params: { id: subscription.id } })}
              />
            </>
          )}
          empty={
            <EmptyState title="No subscriptions yet">
              Record one here, or through the API.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
