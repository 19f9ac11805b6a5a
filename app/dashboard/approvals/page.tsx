import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/load';
import { PendingTable } from '@/components/devices/pending-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listPendingBindings } from '@/lib/operations';

export const metadata: Metadata = { title: 'Approvals' };

export default async function ApprovalsPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  return (
    <>
      <PageHeader title="Approvals" description="Devices that cannot run until you confirm them." />
      <Card flush>
        <PendingTable listing={await loadListing(listPendingBindings, searchParams)} />
      </Card>
    </>
  );
}
