import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/load';
import { PagedTable } from '@/components/dashboard/paged-table';
import type { License } from '@/components/dashboard/records';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, RowLink, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import {
  floatingSeatsUsed,
  licenseHref,
  licenseName,
  licenseStatus,
  seatsUsed,
} from './license-words';

const COLUMNS: Column<License>[] = [
  {
    header: 'License',
    cell: (license) => (
      <>
        <RowLink href={licenseHref(license)}>
          <span className="whitespace-nowrap">
            <Code>{licenseName(license)}</Code>
          </span>
        </RowLink>
        <Detail>
          {license.product_name} · {license.policy_name}
        </Detail>
      </>
    ),
  },
  { header: 'Customer', cell: (license) => license.customer_name ?? license.customer_email },
  { header: 'Status', cell: (license) => <StatusBadge status={licenseStatus(license)} /> },
  {
    header: 'Seats',
    secondary: true,
    cell: (license) => (
      <>
        {seatsUsed(license)}
        {floatingSeatsUsed(license) && <Detail>{floatingSeatsUsed(license)} floating</Detail>}
      </>
    ),
  },
  {
    header: 'Expires',
    secondary: true,
    cell: (license) => <Time value={license.expires_at} fallback="Never" />,
  },
];

export function LicenseTable({ listing }: { listing: Listing<License> }): ReactNode {
  return (
    <PagedTable
      label="Licenses"
      listing={listing}
      columns={COLUMNS}
      empty={
        <EmptyState title="No licenses yet">
          Issue one, and send its key to the customer.
        </EmptyState>
      }
    />
  );
}
