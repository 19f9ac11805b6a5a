import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { findOne, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { Selection } from '@/components/dashboard/common/selection';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { BulkBar } from '@/components/dashboard/licenses/bulk-bar';
import { BulkResult } from '@/components/dashboard/licenses/bulk-result';
import { LicenseFilters } from '@/components/dashboard/licenses/license-filters';
import { LicenseTable } from '@/components/dashboard/licenses/license-table';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { hasScope } from '@/lib/api/scopes';
import { getBulkChange, listLicenses } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Licenses' };

export default async function LicensesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const [{ scopes }, listing] = await Promise.all([
    requireStaff(),
    loadListing(listLicenses, searchParams),
  ]);
  const { cursor, limit, sort, ...filters } = listing.asked;
  const change = filters.bulk_change_id && (await findOne(getBulkChange, filters.bulk_change_id));
  const ids = listing.items.map(({ id }) => id);
  const hasOtherPages = !!(cursor || listing.next_cursor);
  // An export keeps its filters, and a search may hold a key. What a key finds fits on one page.
  const exported = filters.q && !hasOtherPages ? { ids } : { ...filters, sort };
  return (
    <>
      <PageHeader
        title="Licenses"
        actions={
          <>
            <ButtonLink variant="ghost" href="/dashboard/licenses/bulk-changes">
              Bulk changes
            </ButtonLink>
            {ids.length > 0 && <ExportButton kind="licenses" filters={exported} />}
            <ButtonLink variant="primary" href="/dashboard/licenses/new">
              Issue license
            </ButtonLink>
          </>
        }
      />
      {change && <BulkResult change={change} />}
      <LicenseFilters asked={listing.asked} />
      <Selection key={JSON.stringify(Object.entries(filters).sort())} listed={ids}>
        <BulkBar filters={filters} hasOtherPages={hasOtherPages} />
        <Card flush>
          <LicenseTable listing={listing} selectable={hasScope(scopes, 'license:write')} />
        </Card>
      </Selection>
    </>
  );
}
