import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable, type SortableColumn } from '@/components/dashboard/common/paged-table';
import type { License } from '@/components/shared/records';
import { SelectBox } from '@/components/dashboard/common/selection';
import { Code } from '@/components/ui/code';
import { EmptyState } from '@/components/ui/empty-state';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, RowLink } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import {
  floatingSeatsUsed,
  licenseHref,
  licenseName,
  seatsUsed,
} from '@/components/shared/license-words';

const licenseeOf = (license: License): string | undefined =>
  license.customer_name ??
  license.customer_email ??
  license.wallet_address?.replace(/(?<=^.{6}).*(?=.{4})/, '…');

const COLUMNS: SortableColumn<License>[] = [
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
          <div className="text-ink wrap-anywhere md:hidden">{licenseeOf(license)}</div>
          {license.product_name} · {license.policy_name}
        </Detail>
      </>
    ),
  },
  { header: 'Customer', secondary: true, cell: licenseeOf },
  {
    header: 'Status',
    cell: (license) => (
      <>
        <StatusBadge status={license.detailed_status} />
        {license.expires_at && (
          <div className="mt-1 text-xs text-muted md:hidden">
            <span className="sr-only">Expiry: </span>
            <Time value={license.expires_at} />
          </div>
        )}
      </>
    ),
  },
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
    sort: 'expires_at',
    secondary: true,
    cell: (license) => <Time value={license.expires_at} fallback="Never" />,
  },
  {
    header: 'Issued',
    sort: '-created_at',
    secondary: true,
    cell: (license) => <Time value={license.created_at} />,
  },
];

const TICK: SortableColumn<License> = {
  header: 'Select',
  narrow: true,
  heading: (
    <>
      <span className="sr-only">Select</span>
      <SelectBox label="Select all on this page" />
    </>
  ),
  cell: (license) => <SelectBox id={license.id} label={`Select ${licenseName(license)}`} />,
};

interface Props {
  listing: Listing<License>;
  /** Needs a `Selection` around it. */
  selectable?: boolean;
}

export function LicenseTable({ listing, selectable }: Props): ReactNode {
  return (
    <PagedTable
      label="Licenses"
      listing={listing}
      columns={selectable ? [TICK, ...COLUMNS] : COLUMNS}
      empty={
        <EmptyState title="No licenses yet">
          Issue one, and send its key to the customer.
        </EmptyState>
      }
    />
  );
}
