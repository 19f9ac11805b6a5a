import type { ReactNode } from 'react';
import { loadOne, type Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import type { Policy } from '@/components/shared/records';
import { EmptyState } from '@/components/ui/empty-state';
import { countOf, formatNumber, humanize } from '@/components/ui/format';
import { Detail, RowLink } from '@/components/ui/table';
import { getProduct } from '@/lib/app/operations';

async function ProductName({ id }: { id: string }): Promise<ReactNode> {
  return (await loadOne(getProduct, id)).name;
}

export function PolicyTable({ listing }: { listing: Listing<Policy> }): ReactNode {
  return (
    <PagedTable
      label="Policies"
      listing={listing}
      columns={[
        {
          header: 'Policy',
          cell: ({ id, name, product_id }) => (
            <>
              <RowLink href={`/dashboard/policies/${id}`}>{name}</RowLink>
              <Detail>
                <ProductName id={product_id} />
              </Detail>
            </>
          ),
        },
        { header: 'Type', cell: (policy) => humanize(policy.license_type) },
        {
          header: 'Duration',
          secondary: true,
          cell: ({ duration_days }) => (duration_days ? countOf(duration_days, 'day') : null),
        },
        {
          header: 'Seats',
          cell: ({ max_activations, max_floating_users }) => (
            <>
              {max_activations === 0 ? 'No limit' : formatNumber(max_activations)}
              <Detail>
                {max_floating_users && `${formatNumber(max_floating_users)} floating`}
              </Detail>
            </>
          ),
        },
        { header: 'Binding', secondary: true, cell: (policy) => humanize(policy.binding) },
      ]}
      empty={
        <EmptyState title="No policies yet">
          A policy is a plan that you sell, such as Trial or Pro. Create one to issue licenses under
          it.
        </EmptyState>
      }
    />
  );
}
