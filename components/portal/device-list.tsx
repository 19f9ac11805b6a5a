import type { ReactNode } from 'react';
import type { Device } from '@/components/dashboard/records';
import { DEVICE_COLUMNS, deviceName } from '@/components/devices/device-columns';
import { FormDialog } from '@/components/form/form-dialog';
import { ExchangeDialog } from '@/components/offline/exchange-dialog';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table';
import type { Page } from '@/lib/api/list-operation';
import type { Permissions } from '@/lib/portal/overview';
import { freeSeat, uploadOfflineFile } from './actions';
import { FileLink } from './file-link';

interface Props {
  devices: Page<Device>;
  may: Permissions;
  isFirstPage: boolean;
}

function SeatActions({ device, may }: { device: Device; may: Permissions }): ReactNode {
  if (device.status !== 'active') return null;
  return (
    <div className="flex flex-wrap justify-end gap-1.5">
      {may.downloadDeviceFiles && device.fingerprint && !device.lease_expires_at && (
        <FileLink fingerprint={device.fingerprint} small>
          File<span className="sr-only"> for {deviceName(device)}</span>
        </FileLink>
      )}
      {may.freeSeats && !device.file_out && (
        <FormDialog
          label="Free seat"
          title={`Free the seat of ${deviceName(device)}?`}
          description="The software stops working there, and another device can take the seat."
          action={freeSeat.bind(null, device.id)}
          done="Seat freed"
          destructive
          small
        />
      )}
    </div>
  );
}

export function DeviceList({
  devices: { items, next_cursor },
  may,
  isFirstPage,
}: Props): ReactNode {
  return (
    <Card
      title="Devices"
      description={!may.freeSeats && 'To move a seat, deactivate the device or ask your vendor.'}
      actions={
        <>
          {(may.downloadDeviceFiles || items.some((device) => device.file_out)) && (
            <ExchangeDialog action={uploadOfflineFile} />
          )}
          {!isFirstPage && (
            <ButtonLink href="/portal" small>
              Newest
            </ButtonLink>
          )}
          {next_cursor && (
            <ButtonLink href={`/portal?cursor=${next_cursor}`} small>
              Older
            </ButtonLink>
          )}
        </>
      }
      flush
    >
      <Table
        label="Devices"
        rows={items}
        columns={[DEVICE_COLUMNS.name, DEVICE_COLUMNS.status, DEVICE_COLUMNS.lastSeen]}
        actions={(device) => <SeatActions device={device} may={may} />}
        empty={
          <EmptyState title="No devices yet">
            Enter your key in the software, and the device will appear here.
          </EmptyState>
        }
      />
    </Card>
  );
}
