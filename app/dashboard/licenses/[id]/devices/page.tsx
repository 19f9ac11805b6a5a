import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { statusFilter } from '@/components/dashboard/common/options';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { DeviceActions } from '@/components/dashboard/devices/device-actions';
import { DEVICE_COLUMNS } from '@/components/shared/device-columns';
import { floatingSeatsUsed, seatsUsed } from '@/components/shared/license-words';
import { ExchangeDialog } from '@/components/shared/exchange-dialog';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import {
  exchangeOfflineFile,
  getLicense,
  getProduct,
  listLicenseDevices,
} from '@/lib/app/operations';

const STATUS_FILTER = statusFilter(['pending', 'rejected', 'blacklisted']);

export default async function DevicesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const license = await loadOne(getLicense, params.id);
  const product = await loadOne(getProduct, license.product_id);
  const floating = floatingSeatsUsed(license);
  const seatFilter = {
    name: 'floating',
    label: 'Kind of seat',
    blank: 'All devices',
    options: [{ value: 'true', label: 'On a floating seat' }],
  };
  return (
    <>
      <Filters
        search="Search by hostname or fingerprint"
        selects={floating ? [STATUS_FILTER, seatFilter] : [STATUS_FILTER]}
      />
      <Card
        flush
        title="Devices"
        actions={
          <ExchangeDialog
            product={product.code}
            action={perform(exchangeOfflineFile, { params, download: true })}
          />
        }
        description={`Seats in use: ${seatsUsed(license)}.${floating ? ` Floating seats in use: ${floating}.` : ''}`}
      >
        <PagedTable
          label="Devices"
          listing={await loadListing(listLicenseDevices, props.searchParams, { params })}
          columns={Object.values(DEVICE_COLUMNS)}
          actions={(device) => <DeviceActions device={device} />}
          empty={
            <EmptyState title="No devices yet">
              A device appears when an app first uses the key.
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
