import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { chooseProduct } from '@/components/dashboard/catalog/choose-product';
import { ProductSelect } from '@/components/dashboard/catalog/product-select';
import { CustomerSelect } from '@/components/dashboard/customers/customer-select';
import { loadAll, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import { perform } from '@/components/dashboard/common/perform';
import { SelectField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { FieldRow } from '@/components/ui/form/layout';
import { LicenseFields } from '@/components/dashboard/licenses/license-fields';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { createLicense, listPoliciesByProduct } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Issue a license' };

export default async function NewLicensePage({ searchParams }: ScreenProps): Promise<ReactNode> {
  await requireStaff('license:write');
  const { policy_id, customer_id } = await searchParams;
  const { productId, products } = await chooseProduct(searchParams);
  const policies = await loadAll(listPoliciesByProduct, { params: { id: productId } });
  const issue = perform(createLicense, {
    redirectTo: '/dashboard/licenses/{license.id}?notice=issued',
  });
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/licenses', label: 'Licenses' }}
        title="Issue a license"
      />
      <div className="max-w-3xl">
        <Card>
          <Form action={issue} submit="Issue license">
            <FieldRow>
              <ProductSelect productId={productId} products={products} />
              <SelectField
                key={productId}
                name="policy_id"
                label="Policy"
                options={namedOptions(policies)}
                defaultValue={policy_id?.toString()}
              />
            </FieldRow>
            {policies.length === 0 && (
              <Notice tone="warn">
                A license needs a policy, and this product has none.{' '}
                <Link
                  href={`/dashboard/policies/new?product_id=${productId}`}
                  className="underline"
                >
                  Create a policy
                </Link>
              </Notice>
            )}
            <CustomerSelect id={customer_id?.toString()} />
            <LicenseFields productId={productId} />
          </Form>
        </Card>
      </div>
    </>
  );
}
