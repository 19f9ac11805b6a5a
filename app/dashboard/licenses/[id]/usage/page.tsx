import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { Time } from '@/components/ui/time';
import { listLicenseFeatures, listLicenseUsage } from '@/lib/app/operations';

function difference(amount: number): string | undefined {
  return amount ? amount.toLocaleString('en-US', { signDisplay: 'always' }) : undefined;
}

export default async function UsagePage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const features = await loadAll(listLicenseFeatures, { params });
  const options = features.map((held) => ({ value: held.feature_code, label: held.feature_name }));
  return (
    <>
      <Filters
        selects={[{ name: 'feature_code', label: 'Feature', blank: 'All features', options }]}
      />
      <Card flush title="Usage ledger" description="Entries are only ever added.">
        <PagedTable
          label="Usage ledger"
          listing={await loadListing(listLicenseUsage, props.searchParams, { params })}
          columns={[
            { header: 'Feature', cell: ({ feature_code }) => <Code>{feature_code}</Code> },
            {
              header: 'Entry',
              secondary: true,
              cell: ({ kind }) => (kind === 'consume' ? 'Consumed' : 'Adjusted'),
            },
            { header: 'Used', cell: ({ amount }) => difference(amount) },
            { header: 'Quota', cell: ({ credits }) => difference(credits) },
            { header: 'Event ID', secondary: true, cell: ({ event_id }) => event_id },
            { header: 'When', cell: ({ created_at }) => <Time exact value={created_at} /> },
          ]}
          empty={
            <EmptyState title="No usage yet">
              Entries appear when an app consumes a feature, or you adjust one.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
