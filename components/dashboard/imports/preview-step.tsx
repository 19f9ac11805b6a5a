import type { ReactNode } from 'react';
import { Details } from '@/components/ui/details';
import { countOf, formatNumber, humanize } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { ImportResult } from '@/lib/data/imports/result';
import { FindingList } from './finding-list';
import { StepForm } from './step-form';
import type { StepProps } from './use-import';

type Row = NonNullable<ImportResult['reading']>['rows'][number];

const COLUMNS: Column<Row>[] = [
  { header: 'Row', cell: ({ row }) => row, secondary: true },
  {
    header: 'Key',
    cell: (row) => <span className="font-mono whitespace-nowrap">…{row.license_key_last4}</span>,
  },
  {
    header: 'Customer',
    cell: (row) => (
      <>
        {row.customer_name} <Detail>{row.customer_email}</Detail>
      </>
    ),
  },
  { header: 'Status', cell: ({ status }) => status && <StatusBadge status={status} /> },
  {
    header: 'Expires',
    cell: (row) => (
      <Time value={row.expires_at} fallback={row.action === 'create' ? 'Never' : '—'} />
    ),
  },
  {
    header: 'Seats',
    cell: ({ max_activations }) => (max_activations === 0 ? 'No limit' : max_activations),
  },
  { header: 'Action', cell: (row) => humanize(row.action) },
];

export function PreviewStep({ wizard, result }: StepProps & { result: ImportResult }): ReactNode {
  const { created, updated, skipped, errors, warnings, reading } = result;
  if (errors.length > 0)
    return (
      <StepForm
        wizard={wizard}
        submit="Choose another file"
        onSubmit={wizard.restart}
        back="Match columns"
      >
        <p>
          This file has {countOf(errors.length, 'error')}, so nothing was stored. Mend it, and
          choose it again.
        </p>
        <FindingList tone="bad" findings={errors} />
      </StepForm>
    );

  const changes = created + updated;
  return (
    <StepForm
      wizard={wizard}
      submit={changes > 0 ? `Import ${countOf(changes, 'license')}` : undefined}
      onSubmit={wizard.store}
      back="Match columns"
    >
      <Details
        details={{
          'To create': formatNumber(created),
          'To update': formatNumber(updated),
          'To leave as they are': formatNumber(skipped),
        }}
      />
      <FindingList tone="warn" findings={warnings} />
      <div className="-mx-4 border-y">
        <Table label="The first rows" rows={reading?.rows ?? []} columns={COLUMNS} />
      </div>
    </StepForm>
  );
}
