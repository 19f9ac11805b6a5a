import type { ReactNode } from 'react';
import { PolicyTable } from '@/components/dashboard/catalog/policy-table';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { listPoliciesByProduct } from '@/lib/app/operations';

export default async function ProductPoliciesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  return (
    <Card
      flush
      title="Policies"
      description="The plans of this product: how long a license lasts, and what it allows."
      actions={
        <ButtonLink href={`/dashboard/policies/new?product_id=${params.id}`}>New policy</ButtonLink>
      }
    >
      <PolicyTable
        listing={await loadListing(listPoliciesByProduct, props.searchParams, { params })}
      />
    </Card>
  );
}
