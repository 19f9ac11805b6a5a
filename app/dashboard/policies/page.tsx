import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PolicyTable } from '@/components/dashboard/catalog/policy-table';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { productFilter } from '@/components/dashboard/common/options';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listPolicies, listProducts } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Policies' };

export default async function PoliciesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const products = await loadAll(listProducts);
  return (
    <>
      <PageHeader
        title="Policies"
        actions={
          <ButtonLink variant="primary" href="/dashboard/policies/new">
            New policy
          </ButtonLink>
        }
      />
      <Filters search="Search by name or code" selects={[productFilter(products)]} />
      <Card flush>
        <PolicyTable listing={await loadListing(listPolicies, searchParams)} />
      </Card>
    </>
  );
}
