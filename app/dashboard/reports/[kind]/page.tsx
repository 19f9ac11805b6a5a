import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import type { ScreenProps } from '@/components/dashboard/common/load';
import { ExportButton } from '@/components/dashboard/exports/export-button';
import { ReportFilters } from '@/components/dashboard/reports/report-filters';
import { isReportKind, REPORT_VIEWS } from '@/components/dashboard/reports/views';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Tabs } from '@/components/ui/tabs';

export const metadata: Metadata = { title: 'Reports' };

const TABS = Object.fromEntries(
  Object.entries(REPORT_VIEWS).map(([kind, { title }]) => [title, `/${kind}`]),
);

type Props = Pick<ScreenProps, 'searchParams'> & { params: Promise<{ kind: string }> };

export default async function ReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { kind } = await params;
  if (!isReportKind(kind)) notFound();
  const { summary, show } = REPORT_VIEWS[kind];
  const { asked, table } = await show(searchParams);
  const { cursor, limit, ...filters } = asked;
  return (
    <>
      <PageHeader
        title="Reports"
        description={summary}
        actions={
          <>
            <ExportButton kind={kind} filters={filters} />
            <ExportButton kind={kind} filters={filters} format="json" />
          </>
        }
      />
      <Tabs label="Reports" base="/dashboard/reports" tabs={TABS} />
      <ReportFilters asked={asked} summed={kind === 'usage-summary'} />
      <Card flush>{table}</Card>
    </>
  );
}
