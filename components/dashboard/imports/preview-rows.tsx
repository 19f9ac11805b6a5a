import type { ReactNode } from 'react';
import { humanize } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { ImportResult } from '@/lib/data/imports/result';

type Row = NonNullable<ImportResult['reading']>['rows'][number];

const WHICH: Column<Row>[] = [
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
    secondary: true,
  },
];

const TERMS: Column<Row>[] = [
  {
    header: 'Status',
    cell: ({ status, reason, outcome }) => (
      <>
        {status && <StatusBadge status={status} />}{' '}
        {outcome === 'refused' && <Detail>{reason}</Detail>}
      </>
    ),
  },
  {
    header: 'Expires',
    cell: (row) => (
      <Time value={row.expires_at} fallback={row.action === 'create' ? 'Never' : '—'} />
    ),
  },
  {
    header: 'Seats',
    cell: ({ max_activations }) => (max_activations === 0 ? 'No limit' : max_activations),
    secondary: true,
  },
  { header: 'Action', cell: (row) => humanize(row.action), secondary: true },
];

function Value({ field, text }: { field: string; text?: string }): ReactNode {
  if (text === undefined) return field === 'expires_at' ? 'never' : 'none';
  return field.endsWith('_at') ? <Time exact value={text} /> : text;
}

const CHANGES: Column<Row> = {
  header: 'Changes',
  cell: ({ changes = [] }) =>
    changes.map(({ field, from, to }) => (
      <p key={field} className="wrap-anywhere">
        <span className="text-muted">{humanize(field)}:</span> from{' '}
        <Value field={field} text={from} /> to <Value field={field} text={to} />
      </p>
    )),
};

const GROUPS: [title: string, holds: (row: Row) => boolean, columns: Column<Row>[]][] = [
  ['Some that will be updated', ({ changes }) => !!changes?.length, [CHANGES]],
  ['Some that will be usable', ({ outcome }) => outcome === 'usable', TERMS],
  ['Some that will be expired', ({ outcome }) => outcome === 'expired', TERMS],
  ['Some that will be refused', ({ outcome }) => outcome === 'refused', TERMS],
];

export function PreviewRows({ rows }: { rows: Row[] }): ReactNode {
  return GROUPS.map(
    ([title, holds, columns]) =>
      rows.some(holds) && (
        <section key={title}>
          <h3 className="mb-2 font-medium">{title}</h3>
          <div className="-mx-4 border-y">
            <Table label={title} rows={rows.filter(holds)} columns={[...WHICH, ...columns]} />
          </div>
        </section>
      ),
  );
}
