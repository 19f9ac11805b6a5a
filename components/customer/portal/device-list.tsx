import type { ReactNode } from 'react';
import type { Device } from '@/components/shared/records';
import { DEVICE_COLUMNS, deviceName } from '@/components/shared/device-columns';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { ExchangeDialog } from '@/components/shared/exchange-dialog';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table';
import type { Overview } from '@/lib/sales/portal/read-overview';
import { freeSeat, uploadOfflineFile } from './actions';
import { DeviceFileDialog } from './device-file-dialog';
import { PageLinks } from './page-links';

interface Props {
  /** Of the license's page. */
  path: string;
  overview: Overview;
  isFirstPage: boolean;
}

function SeatActions({ device, overview }: { device: Device; overview: Overview }): ReactNode {
  const { may, fileEnd } = overview;
  if (device.status !== 'active') return null;
  return (
    <div className="flex flex-wrap justify-end gap-1.5">
      {may.downloadDeviceFiles && device.fingerprint && !device.lease_expires_at && (
        <DeviceFileDialog device={device} fingerprint={device.fingerprint} fileEnd={fileEnd} />
      )}
      {may.freeSeats && !device.file_out && (
        <FormDialog
          label="Free seat"
          title={`Free the seat of ${deviceName(device)}?`}
          description="The software stops working there, and another device can take the seat."
          action={freeSeat.bind(null, device.license_id, device.id)}
          done="Seat freed"
          destructive
          small
        />
      )}
    </div>
  );
}

export function DeviceList({ path, overview, isFirstPage }: Props): ReactNode {
  const { license, devices, may } = overview;
  const isFileOut = devices.items.some((device) => device.file_out);
  const advice = [
    !may.freeSeats && 'To move a seat, deactivate the device or ask your vendor.',
    isFileOut &&
      'A seat held by a file is free again when the file ends, or when you upload a deactivation file from that device. If the software makes none, ask your vendor.',
  ];
  return (
    <Card
      title="Devices"
      description={advice.filter(Boolean).join(' ')}
      actions={
        (may.downloadDeviceFiles || isFileOut) && (
          <ExchangeDialog
            product={overview.productCode}
            action={uploadOfflineFile.bind(null, license.id)}
          />
        )
      }
      flush
    >
      <Table
        label="Devices"
        rows={devices.items}
        columns={[DEVICE_COLUMNS.name, DEVICE_COLUMNS.status, DEVICE_COLUMNS.lastSeen]}
        actions={(device) => <SeatActions device={device} overview={overview} />}
        empty={
          <EmptyState title="No devices yet">
            Enter your key in the software, and the device will appear here.
          </EmptyState>
        }
      />
      <PageLinks path={path} page={devices} isFirstPage={isFirstPage} />
    </Card>
  );
}
