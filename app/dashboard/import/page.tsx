import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadPolicyOptions } from '@/components/dashboard/catalog/policy-options';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PastImports } from '@/components/dashboard/imports/past-imports';
import { ImportWizard } from '@/components/dashboard/imports/import-wizard';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { listImports } from '@/lib/app/operations';
import { requireStaff } from '@/lib/vendor/accounts/staff';

export const metadata: Metadata = { title: 'Import' };

export default async function ImportPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  await requireStaff('admin');
  const policies = await loadPolicyOptions();
  const past = await loadListing(listImports, searchParams);
  return (
    <>
      <PageHeader
        title="Import"
        description="Bring licenses from another system. Your customers keep their keys."
      />
      {policies.length > 0 ? (
        <ImportWizard policies={policies} />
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
      <Card flush title="Past imports">
        <PastImports listing={past} />
      </Card>
    </>
  );
}
