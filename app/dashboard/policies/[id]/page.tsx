import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PolicyFields } from '@/components/dashboard/catalog/policy-fields';
import { loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteCard } from '@/components/dashboard/common/record-dialogs';
import { Form } from '@/components/ui/form/form';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { deletePolicy, getPolicy, getProduct, updatePolicy } from '@/lib/app/operations';

export async function generateMetadata({ params }: ScreenProps): Promise<Metadata> {
  return { title: (await loadOne(getPolicy, (await params).id)).name };
}

export default async function PolicyPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const policy = await loadOne(getPolicy, params.id);
  const product = await loadOne(getProduct, policy.product_id);
  const policies = `/dashboard/products/${product.id}/policies`;
  const query = `product_id=${product.id}&policy_id=${policy.id}`;
  return (
    <>
      <PageHeader
        parent={{ href: policies, label: product.name }}
        title={policy.name}
        description="Changes apply at once to every license under this policy."
        actions={
          <>
            <ButtonLink href={`/dashboard/policies/${policy.id}/wallet`}>Wallet grant</ButtonLink>
            <ButtonLink href={`/dashboard/licenses?${query}`}>View licenses</ButtonLink>
            <ButtonLink href={`/dashboard/licenses/new?${query}`}>Issue license</ButtonLink>
          </>
        }
      />
      <Card>
        <Form action={perform(updatePolicy, { params })} submit="Save policy" done="Policy saved">
          <PolicyFields productId={product.id} policy={policy} />
        </Form>
      </Card>
      <DeleteCard
        noun="policy"
        name={policy.name}
        consequence="Only a policy without licenses can be deleted."
        action={perform(deletePolicy, { params, redirectTo: policies })}
      />
    </>
  );
}
