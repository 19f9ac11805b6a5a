import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ProductFields } from '@/components/dashboard/catalog/product-fields';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { NewDialog } from '@/components/dashboard/common/record-dialogs';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { createProduct, listProducts } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Products' };

export default async function ProductsPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const listing = await loadListing(listProducts, searchParams);
  const create = perform(createProduct, { redirectTo: '/dashboard/products/{id}/policies' });
  return (
    <>
      <PageHeader
        title="Products"
        actions={
          <NewDialog variant="primary" noun="product" action={create}>
            <ProductFields />
          </NewDialog>
        }
      />
      <Filters search="Search by name or code" />
      <Card flush>
        <PagedTable
          label="Products"
          listing={listing}
          columns={[
            {
              header: 'Name',
              cell: ({ id, name }) => <RowLink href={`/dashboard/products/${id}`}>{name}</RowLink>,
            },
            { header: 'Code', cell: ({ code }) => <Code>{code}</Code> },
            {
              header: 'Key prefix',
              secondary: true,
              cell: ({ key_prefix }) => <Code>{key_prefix}</Code>,
            },
            {
              header: 'Created',
              sort: '-created_at',
              secondary: true,
              cell: ({ created_at }) => <Time value={created_at} />,
            },
          ]}
          empty={
            <EmptyState title="No products yet">Add one for each app that you license.</EmptyState>
          }
        />
      </Card>
    </>
  );
}
