import type { ReactNode } from 'react';
import { CustomerLink } from '@/components/dashboard/customers/customer-link';
import type { Order, Subscription } from '@/components/shared/records';
import { StatusBadge } from '@/components/ui/status-badge';
import { Named, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';

/** What the tables of orders and of subscriptions both begin with. */
export const COMMERCE_COLUMNS: Column<Order | Subscription>[] = [
  {
    header: 'Reference',
    cell: ({ external_id, external_system }) => (
      <Named name={external_id} detail={external_system} />
    ),
  },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  {
    header: 'Customer',
    secondary: true,
    cell: ({ customer_id }) => customer_id && <CustomerLink id={customer_id} />,
  },
];

export function Period({ start, end }: { start: string; end?: string }): ReactNode {
  return (
    <>
      <Time value={start} /> – <Time value={end} />
    </>
  );
}
