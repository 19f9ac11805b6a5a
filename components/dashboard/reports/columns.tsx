// The columns that several reports have.
import type { ReactNode } from 'react';
import { formatNumber } from '@/components/ui/format';
import { Link } from '@/components/ui/link';
import { StatusBadge } from '@/components/ui/status-badge';
import type { Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';

export function RecordLink(props: {
  to: 'licenses' | 'customers';
  id?: string;
  children: ReactNode;
}): ReactNode {
  if (!props.id) return props.children;
  return <Link href={`/dashboard/${props.to}/${props.id}`}>{props.children}</Link>;
}

export const customer: Column<{ customer_id?: string; customer_name?: string }> = {
  header: 'Customer',
  cell: ({ customer_id, customer_name }) =>
    customer_name && (
      <RecordLink to="customers" id={customer_id}>
        {customer_name}
      </RecordLink>
    ),
};

export const license: Column<{ license_id?: string; license_key_last4?: string }> = {
  header: 'License',
  cell: ({ license_id, license_key_last4 }) =>
    license_key_last4 && (
      <RecordLink to="licenses" id={license_id}>
        <span className="font-mono whitespace-nowrap">…{license_key_last4}</span>
      </RecordLink>
    ),
};

export const feature: Column<{ feature_code?: string }> = {
  header: 'Feature',
  cell: (row) => row.feature_code,
};

export const product: Column<{ product_name?: string }> = {
  header: 'Product',
  cell: (row) => row.product_name,
};

export const status: Column<{ status: string }> = {
  header: 'Status',
  cell: (row) => <StatusBadge status={row.status} />,
};

export const when: Column<{ created_at: string }> = {
  header: 'Time',
  cell: (row) => <Time exact value={row.created_at} />,
};

export function figure<Field extends string>(
  header: string,
  field: Field,
): Column<Record<Field, number>> {
  return {
    header,
    cell: (row) => <span className="tabular-nums">{formatNumber(row[field])}</span>,
  };
}

export function secondary<Row>(column: Column<Row>): Column<Row> {
  return { ...column, secondary: true };
}
