import type { ReactNode } from 'react';
import { deviceName } from '@/components/shared/device-columns';
import type { Device } from '@/components/shared/records';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Notice } from '@/components/ui/notice';
import { Time } from '@/components/ui/time';
import { takeDeviceFile } from './actions';

interface Props {
  device: Device;
  fingerprint: string;
  /** Of a file that is made now, unless it has none. */
  fileEnd?: string;
}

/** A bound file holds its seat for as long as it works, so it is never just one tap away. */
export function DeviceFileDialog({ device, fingerprint, fileEnd }: Props): ReactNode {
  const held = fileEnd ? (
    <>
      until <Time value={fileEnd} />
    </>
  ) : (
    'for good'
  );
  return (
    <FormDialog
      small
      label="File"
      title={`Download a file for ${deviceName(device)}?`}
      description="With it, the software runs on this device with no network. A device that is online needs none."
      submit="Download file"
      action={takeDeviceFile.bind(null, device.license_id, fingerprint)}
    >
      {device.file_returnable ? (
        <Notice>The file holds this seat {held}, unless you upload its deactivation file.</Notice>
      ) : (
        <Notice tone="warn">
          The file holds this seat {held}, and cannot be given back: only the vendor can free the
          seat.
          {!device.file_out &&
            ' For a file that you can give back, use Offline activation instead.'}
        </Notice>
      )}
    </FormDialog>
  );
}
