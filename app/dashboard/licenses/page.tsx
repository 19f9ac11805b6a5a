import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions, productFilter, statusFilter } from '@/components/dashboard/common/options';
import { Selection } from '@/components/dashboard/common/selection';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { BulkBar } from '@/components/dashboard/licenses/bulk-bar';
import { LicenseTable } from '@/components/dashboard/licenses/license-table';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { hasScope } from '@/lib/api/scopes';
import { DETAILED_STATUSES } from '@/lib/licensing/model/status';
import { listLicenses, listPolicies, listProducts } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Licenses' };

export default async function LicensesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const [{ scopes }, products, policies, listing] = await Promise.all([
    requireStaff(),
    loadAll(listProducts),
    loadAll(listPolicies),
    loadListing(listLicenses, searchParams),
  ]);
  const { cursor, limit, ...filters } = listing.asked;
  const ids = listing.items.map(({ id }) => id);
  // An export keeps its filters, and a search may hold a key. What a key finds fits on one page.
  const exported = filters.q && !cursor && !listing.next_cursor ? { ids } : filters;
  const ofProduct = policies.filter(
    ({ id, product_id }) => product_id === filters.product_id || id === filters.policy_id,
  );
  return (
    <>
      <PageHeader
        title="Licenses"
        actions={
          <>
            {ids.length > 0 && <ExportButton kind="licenses" filters={exported} />}
            <ButtonLink variant="primary" href="/dashboard/licenses/new">
              Issue license
            </ButtonLink>
          </>
        }
      />
      <Filters
        search="Search by key, last four, name or email"
        selects={[
          { ...statusFilter(DETAILED_STATUSES), name: 'detailed_status' },
          productFilter(products),
          {
            name: 'policy_id',
            label: 'Policy',
            blank: 'All policies',
            options: namedOptions(products.length > 1 ? ofProduct : policies),
          },
        ]}
        linked={{
          status: 'One status',
          customer_id: 'One customer',
          order_id: 'One order',
          subscription_id: 'One subscription',
          expires_before: 'Expiring soon',
          expires_after: 'Expiring later',
        }}
      />
      <Selection listed={ids}>
        <BulkBar />
        <Card flush>
          <LicenseTable listing={listing} selectable={hasScope(scopes, 'license:write')} />
        </Card>
      </Selection>
    </>
  );
}
