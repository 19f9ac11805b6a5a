import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadListing, type ScreenProps } from '@/components/dashboard/load';
import { ExportButton } from '@/components/exports/export-button';
import { ExportTable } from '@/components/exports/export-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listReportExports } from '@/lib/operations';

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
