import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { chooseProduct } from '@/components/dashboard/catalog/choose-product';
import { PolicyFields } from '@/components/dashboard/catalog/policy-fields';
import { ProductSelect } from '@/components/dashboard/catalog/product-select';
import type { ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { createPolicy } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'New policy' };

export default async function NewPolicyPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  await requireStaff('product:write');
  const choice = await chooseProduct(searchParams);
  const create = perform(createPolicy, {
    params: { id: choice.productId },
    redirectTo: '/dashboard/products/{product_id}/policies',
  });
  return (
    <>
      <PageHeader parent={{ href: '/dashboard/policies', label: 'Policies' }} title="New policy" />
      <Card>
        <Form action={create} submit="Create policy">
          <PolicyFields productId={choice.productId}>
            <ProductSelect {...choice} />
          </PolicyFields>
        </Form>
      </Card>
    </>
  );
}
