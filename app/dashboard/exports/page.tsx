import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { ExportTable } from '@/components/dashboard/exports/export-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listReportExports } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Exports' };

export default async function ExportsPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  return (
    <>
      <PageHeader
        title="Exports"
        description="An export never changes, and stays here until you delete it."
        actions={
          <>
            <ExportButton kind="licenses" label="Export licenses" />
            <ExportButton kind="complete" format="json" label="Export all data" />
          </>
        }
      />
      <Card flush>
        <ExportTable listing={await loadListing(listReportExports, searchParams)} />
      </Card>
    </>
  );
}
