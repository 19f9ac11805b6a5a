import type { ReactNode } from 'react';
import { loadOne, type Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import type { Device } from '@/components/shared/records';
import { licenseHref, licenseName, seatsUsed } from '@/components/shared/license-words';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Detail } from '@/components/ui/table';
import { getLicense } from '@/lib/app/operations';
import { DeviceActions } from './device-actions';
import { DEVICE_COLUMNS } from '@/components/shared/device-columns';

async function AskedLicense({ id }: { id: string }): Promise<ReactNode> {
  const license = await loadOne(getLicense, id);
  return (
    <>
      <Link href={`${licenseHref(license)}/devices`}>
        {license.customer_name ?? licenseName(license)}
      </Link>
      <Detail>
        {license.product_name} · {seatsUsed(license)} in use
      </Detail>
    </>
  );
}

export function PendingTable({ listing }: { listing: Listing<Device> }): ReactNode {
  return (
    <PagedTable
      label="Waiting devices"
      listing={listing}
      columns={[
        DEVICE_COLUMNS.name,
        { header: 'License', cell: (device) => <AskedLicense id={device.license_id} /> },
        DEVICE_COLUMNS.environment,
        DEVICE_COLUMNS.lastSeen,
      ]}
      actions={(device) => <DeviceActions device={device} />}
      empty={
        <EmptyState title="Nothing is waiting">
          New devices wait here when their policy’s binding is set to approval.
        </EmptyState>
      }
    />
  );
}
