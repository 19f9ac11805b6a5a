// The columns that several reports have.
import type { ReactNode } from 'react';
import { formatNumber } from '@/components/ui/format';
import { Link } from '@/components/ui/link';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, type Column } from '@/components/ui/table';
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
    customer_name ? (
      <RecordLink to="customers" id={customer_id}>
        <span className="wrap-anywhere">{customer_name}</span>
      </RecordLink>
    ) : (
      customer_id && <span className="text-muted">Deleted</span>
    ),
};

export const license: Column<{
  license_id?: string;
  license_key_last4?: string;
  license_deleted?: boolean;
}> = {
  header: 'License',
  cell: ({ license_id, license_key_last4, license_deleted }) =>
    license_key_last4 && (
      <RecordLink to="licenses" id={license_deleted ? undefined : license_id}>
        <span className="font-mono whitespace-nowrap">…{license_key_last4}</span>
        <Detail>{license_deleted && 'Deleted'}</Detail>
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

/** Features have units of their own, so they are never added up. */
export const consumed: Column<{ consumed_by_feature: Record<string, number> }> = {
  header: 'Consumed',
  cell({ consumed_by_feature }) {
    const amounts = Object.entries(consumed_by_feature).sort(([a], [b]) => a.localeCompare(b));
    if (amounts.length === 0) return undefined;
    return amounts.map(([code, amount]) => (
      <div key={code}>
        <span className="tabular-nums">{formatNumber(amount)}</span>{' '}
        <span className="text-muted wrap-anywhere">{code}</span>
      </div>
    ));
  },
};

export function secondary<Row>(column: Column<Row>): Column<Row> {
  return { ...column, secondary: true };
}
