import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { callerOf, reasonName } from '@/components/shared/license-words';
import { Card } from '@/components/ui/card';
import { Id } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize, withZone } from '@/components/ui/format';
import { Detail, Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { KEPT_PER_REASON } from '@/lib/runtime/counters/recent-refusals';
import { listLicenseRefusals } from '@/lib/app/operations';

export default async function RefusalsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card flush title="Refusals" description={`The latest ${KEPT_PER_REASON} for each reason.`}>
      <PagedTable
        label="Refusals"
        listing={await loadListing(listLicenseRefusals, props.searchParams, { params })}
        columns={[
          {
            header: 'Reason',
            cell: ({ reason, message }) => (
              <Named name={reasonName(reason)} detail={withZone(message)} />
            ),
          },
          {
            header: 'From',
            secondary: true,
            cell: (refusal) => (
              <div className="wrap-anywhere">
                {callerOf(refusal)}
                <Detail>{refusal.hostname && refusal.fingerprint}</Detail>
              </div>
            ),
          },
          {
            header: 'Request',
            cell: ({ id, operation, created_at }) => (
              <div className="max-md:wrap-anywhere">
                <Id>{id}</Id>
                <Detail>
                  {humanize(operation.replace(/[A-Z]/g, ' $&').toLowerCase())} ·{' '}
                  <Time exact value={created_at} />
                </Detail>
              </div>
            ),
          },
        ]}
        empty={
          <EmptyState title="No refusals">
            A request that this license is refused appears here, with its id.
          </EmptyState>
        }
      />
    </Card>
  );
}
