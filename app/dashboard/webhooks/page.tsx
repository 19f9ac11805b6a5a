import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import { Named, RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { makerName } from '@/components/dashboard/tokens/maker-name';
import { SIGNING_SECRET, WebhookFields } from '@/components/dashboard/webhooks/webhook-fields';
import { createWebhookEndpoint, listWebhookEndpoints } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Webhooks' };

export default async function WebhooksPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  return (
    <>
      <PageHeader
        title="Webhooks"
        description="Tell your other systems what happens here, as it happens."
        actions={
          <FormDialog
            variant="primary"
            label="New endpoint"
            submit="Create endpoint"
            action={perform(createWebhookEndpoint, { reveal: 'secret' })}
            secret={SIGNING_SECRET}
          >
            <WebhookFields />
          </FormDialog>
        }
      />
      <Card flush>
        <PagedTable
          label="Endpoints"
          listing={await loadListing(listWebhookEndpoints, searchParams)}
          columns={[
            {
              header: 'Name',
              cell: ({ id, name, url }) => (
                <Named
                  name={<RowLink href={`/dashboard/webhooks/${id}`}>{name}</RowLink>}
                  detail={new URL(url).host}
                />
              ),
            },
            {
              header: 'Status',
              cell: ({ status }) => <StatusBadge status={status} />,
            },
            {
              header: 'Events',
              secondary: true,
              cell: ({ event_types }) => event_types.join(', ') || 'All',
            },
            { header: 'Made by', secondary: true, cell: makerName },
            {
              header: 'Last delivered',
              secondary: true,
              cell: (webhook) => <Time exact value={webhook.last_delivery_at} fallback="Never" />,
            },
          ]}
          empty={
            <EmptyState title="No endpoints yet">
              Add the address of a system that should hear of new, renewed and ended licenses.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
