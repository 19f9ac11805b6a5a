import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { buttonClass } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { formatNumber, formatSize, humanize } from '@/components/ui/format';
import { Named, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { exportSchema } from '@/lib/data/exports/export-schema';
import { deleteReportExport } from '@/lib/app/operations';
import { downloadPathOf } from './download-path';

type Export = z.output<typeof exportSchema>;

function describe({ format, byte_count, filters, holds_keys }: Export): string {
  const filtered = Object.keys(filters).length > 0;
  return [
    format.toUpperCase(),
    formatSize(byte_count),
    filtered && 'filtered',
    holds_keys && 'holds license keys',
  ]
    .filter(Boolean)
    .join(' · ');
}

const COLUMNS: Column<Export>[] = [
  {
    header: 'Export',
    cell: (made) => (
      <Named name={humanize(made.report_kind.replace('-', ' '))} detail={describe(made)} />
    ),
  },
  { header: 'Rows', cell: (made) => formatNumber(made.row_count), secondary: true },
  { header: 'Made', cell: (made) => <Time exact value={made.created_at} />, secondary: true },
  {
    header: 'SHA-256',
    cell: ({ digest }) => (
      <code title={digest} className="text-xs">
        {digest.slice(0, 12)}…
      </code>
    ),
    secondary: true,
  },
];

export function ExportTable({ listing }: { listing: Listing<Export> }): ReactNode {
  return (
    <PagedTable
      label="Exports"
      listing={listing}
      columns={COLUMNS}
      actions={({ id }) => (
        <>
          <a href={downloadPathOf(id)} download className={buttonClass({ small: true })}>
            Download
          </a>
          <FormDialog
            small
            destructive
            label="Delete"
            title="Delete this export?"
            description="The file is gone for good. The data that it was made from stays."
            done="Export deleted"
            action={perform(deleteReportExport, { params: { id } })}
          />
        </>
      )}
      empty={
        <EmptyState title="No exports yet">
          Export your licenses or all your data here, or any report from its page.
        </EmptyState>
      }
    />
  );
}
