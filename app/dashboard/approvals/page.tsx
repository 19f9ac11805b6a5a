import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { productFilter } from '@/components/dashboard/common/options';
import { PendingTable } from '@/components/dashboard/devices/pending-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listPendingBindings, listProducts } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Approvals' };

export default async function ApprovalsPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const products = await loadAll(listProducts);
  return (
    <>
      <PageHeader title="Approvals" description="Devices that cannot run until you confirm them." />
      <Filters selects={[productFilter(products)]} />
      <Card flush>
        <PendingTable listing={await loadListing(listPendingBindings, searchParams)} />
      </Card>
    </>
  );
}
