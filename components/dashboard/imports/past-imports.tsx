import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { countOf, formatNumber } from '@/components/ui/format';
import { Detail, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { undoImport } from '@/lib/app/operations';
import type { importSchema } from '@/lib/data/imports/past-imports';

type Import = z.output<typeof importSchema>;

function Undo({ id, created, undone_at }: Import): ReactNode {
  if (undone_at || created === 0) return null;
  return (
    <FormDialog
      small
      destructive
      label="Undo"
      title="Undo this import?"
      description={`Of the ${countOf(created, 'license')} that it created, those that nothing has used or changed are removed, and their keys stop working. Its updates to other licenses stay. You can import the file again.`}
      submit="Undo import"
      done="Import undone"
      action={perform(undoImport, { params: { id } })}
    />
  );
}

const COLUMNS: Column<Import>[] = [
  { header: 'Imported', cell: ({ created_at }) => <Time exact value={created_at} /> },
  {
    header: 'Licenses',
    cell: ({ created, updated, removed, undone_at }) => (
      <>
        {formatNumber(created)} created, {formatNumber(updated)} updated
        {undone_at && (
          <Detail>
            Undone: {formatNumber(removed)} removed, {formatNumber(created - removed)} used or
            changed since
          </Detail>
        )}
      </>
    ),
  },
];

export function PastImports({ listing }: { listing: Listing<Import> }): ReactNode {
  return (
    <PagedTable
      label="Past imports"
      listing={listing}
      columns={COLUMNS}
      actions={(made) => <Undo {...made} />}
      empty={
        <EmptyState title="No imports yet">
          Each import is listed here, with a way to undo it.
        </EmptyState>
      }
    />
  );
}
