import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { resultOf, resultPath } from '@/components/dashboard/licenses/bulk-words';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { formatNumber } from '@/components/ui/format';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import { Named, RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { listBulkChanges } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Bulk changes' };

export default async function BulkChangesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/licenses', label: 'Licenses' }}
        title="Bulk changes"
        description="Each is kept for 30 days, to list, export or undo."
      />
      <Card flush>
        <PagedTable
          label="Bulk changes"
          listing={await loadListing(listBulkChanges, searchParams)}
          columns={[
            {
              header: 'Change',
              cell: (change) => (
                <Named
                  name={<RowLink href={resultPath(change.id)}>{resultOf(change)}</RowLink>}
                  detail={<Time exact value={change.created_at} />}
                />
              ),
            },
            {
              header: 'Status',
              cell: ({ finished_at }) => (
                <StatusBadge status={finished_at ? 'finished' : 'running'} />
              ),
            },
            {
              header: 'Left unchanged',
              secondary: true,
              cell: ({ skipped }) => formatNumber(skipped),
            },
          ]}
          empty={
            <EmptyState title="No bulk changes yet">
              Tick licenses in their list to renew, suspend or reinstate them together.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
