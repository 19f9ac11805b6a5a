import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadAll } from '@/components/dashboard/load';
import { namedOptions } from '@/components/dashboard/options';
import { ImportWizard } from '@/components/imports/import-wizard';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/accounts/staff';
import { listPolicies, listProducts } from '@/lib/operations';

export const metadata: Metadata = { title: 'Import' };

export default async function ImportPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const products = new Map((await loadAll(listProducts)).map(({ id, name }) => [id, name]));
  const policies = (await loadAll(listPolicies)).map(({ id, name, product_id }) => ({
    id,
    name: `${products.get(product_id)} · ${name}`,
  }));
  return (
    <>
      <PageHeader
        title="Import"
        description="Bring licenses from another system. Your customers keep their keys."
      />
      {policies.length > 0 ? (
        <ImportWizard policies={namedOptions(policies)} />
      ) : (
        <Card flush>
          <EmptyState
            title="First, a product and a policy"
            action={<ButtonLink href="/dashboard/products">Go to products</ButtonLink>}
          >
            Every license belongs to a policy of a product. Create those, then come back.
          </EmptyState>
        </Card>
      )}
    </>
  );
}
