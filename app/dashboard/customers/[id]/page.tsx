import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ValuesCard } from '@/components/dashboard/custom-fields/values-card';
import { CustomerFields } from '@/components/dashboard/customers/customer-fields';
import {
  loadAll,
  loadListing,
  loadOne,
  type ScreenProps,
} from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteCard } from '@/components/dashboard/common/record-dialogs';
import { Form } from '@/components/ui/form/form';
import { LicenseTable } from '@/components/dashboard/licenses/license-table';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import {
  deleteCustomer,
  getCustomer,
  listLicenses,
  listProducts,
  updateCustomer,
} from '@/lib/app/operations';

export async function generateMetadata({ params }: ScreenProps): Promise<Metadata> {
  return { title: (await loadOne(getCustomer, (await params).id)).name };
}

export default async function CustomerPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const [customer, products, licenses] = await Promise.all([
    loadOne(getCustomer, params.id),
    loadAll(listProducts),
    loadListing(listLicenses, props.searchParams, { query: { customer_id: params.id } }),
  ]);
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/customers', label: 'Customers' }}
        title={customer.name}
        description={customer.email}
        actions={
          <ButtonLink variant="primary" href={`/dashboard/licenses/new?customer_id=${customer.id}`}>
            Issue license
          </ButtonLink>
        }
      />
      <Card flush title="Licenses">
        <LicenseTable listing={licenses} />
      </Card>
      <ValuesCard owner="customer" id={customer.id} productIds={products.map(({ id }) => id)} />
      <Card title="Details">
        <Form
          action={perform(updateCustomer, { params })}
          submit="Save customer"
          done="Customer saved"
        >
          <CustomerFields customer={customer} />
        </Form>
      </Card>
      <DeleteCard
        noun="customer"
        name={customer.name}
        consequence="Only a customer without licenses, orders or subscriptions can be deleted."
        action={perform(deleteCustomer, { params, redirectTo: '/dashboard/customers' })}
      />
    </>
  );
}
