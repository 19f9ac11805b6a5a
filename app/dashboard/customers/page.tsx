import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CustomerFields } from '@/components/dashboard/customers/customer-fields';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { NewDialog } from '@/components/dashboard/common/record-dialogs';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { Named, RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { createCustomer, listCustomers } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Customers' };

export default async function CustomersPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const create = perform(createCustomer, { redirectTo: '/dashboard/customers/{id}' });
  return (
    <>
      <PageHeader
        title="Customers"
        actions={
          <NewDialog variant="primary" noun="customer" action={create}>
            <CustomerFields />
          </NewDialog>
        }
      />
      <Filters search="Search by name, email or code" />
      <Card flush>
        <PagedTable
          label="Customers"
          listing={await loadListing(listCustomers, searchParams)}
          columns={[
            {
              header: 'Name',
              sort: 'name',
              cell: ({ id, name, email }) => (
                <Named
                  name={<RowLink href={`/dashboard/customers/${id}`}>{name}</RowLink>}
                  detail={email && <span className="md:hidden">{email}</span>}
                />
              ),
            },
            {
              header: 'Email',
              secondary: true,
              cell: ({ email }) => email && <span className="wrap-anywhere">{email}</span>,
            },
            { header: 'Code', secondary: true, cell: ({ code }) => <Code>{code}</Code> },
            {
              header: 'Added',
              sort: '-created_at',
              secondary: true,
              cell: ({ created_at }) => <Time value={created_at} />,
            },
          ]}
          empty={
            <EmptyState title="No customers yet">
              Add one to keep their licenses and orders together.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
