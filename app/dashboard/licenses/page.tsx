import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/filters';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/load';
import { namedOptions, optionsOf } from '@/components/dashboard/options';
import { LicenseTable } from '@/components/licenses/license-table';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { LICENSE_STATUSES } from '@/lib/licenses/standing';
import { listLicenses, listProducts } from '@/lib/operations';

export const metadata: Metadata = { title: 'Licenses' };

export default async function LicensesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const products = namedOptions(await loadAll(listProducts));
  return (
    <>
      <PageHeader
        title="Licenses"
        actions={
          <ButtonLink variant="primary" href="/dashboard/licenses/new">
            Issue license
          </ButtonLink>
        }
      />
      <Filters
        search="Search by key, last four, name or email"
        selects={[
          {
            name: 'status',
            label: 'Status',
            blank: 'Any status',
            options: optionsOf(LICENSE_STATUSES),
          },
          { name: 'product_id', label: 'Product', blank: 'All products', options: products },
        ]}
        linked={{
          policy_id: 'One policy',
          order_id: 'One order',
          subscription_id: 'One subscription',
          expires_before: 'Expiring soon',
        }}
      />
      <Card flush>
        <LicenseTable listing={await loadListing(listLicenses, searchParams)} />
      </Card>
    </>
  );
}
