import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { Device } from '@/components/shared/records';
import { FormDialog } from '@/components/ui/form/form-dialog';
import * as operations from '@/lib/app/operations';
import { deviceName } from '@/components/shared/device-columns';

const ACTIONS = {
  confirm: {
    operation: operations.confirmLicenseDevice,
    label: 'Confirm',
    description: 'It takes a seat, and the app opens at its next check.',
    done: 'Device confirmed',
  },
  reject: {
    operation: operations.rejectLicenseDevice,
    label: 'Reject',
    description: 'It gets no seat, but may ask again. To refuse it for good, blacklist it.',
    done: 'Device rejected',
    destructive: true,
  },
  reset: {
    operation: operations.resetLicenseDevice,
    label: 'Free seat',
    description: 'The app stops at its next check, and comes back only by activating again.',
    done: 'Seat freed',
  },
  blacklist: {
    operation: operations.blacklistLicenseDevice,
    label: 'Blacklist',
    description: 'It loses its seat, and is refused until you unblacklist it.',
    done: 'Device blacklisted',
    destructive: true,
  },
  unblacklist: {
    operation: operations.unblacklistLicenseDevice,
    label: 'Unblacklist',
    description: 'It may activate again.',
    done: 'Device unblacklisted',
  },
};

/** A file is checked with no network, so nothing that staff do here can stop it. */
const WHILE_FILE_IS_OUT: Partial<Record<keyof typeof ACTIONS, string>> = {
  reset:
    'Another device can take the seat. The license file on this one cannot be recalled, and works until it ends: do this only if the machine is gone.',
  blacklist:
    'It loses its seat, and is refused online until you unblacklist it. Its license file cannot be recalled, and works until it ends.',
};

const OFFERED: Partial<Record<Device['status'], (keyof typeof ACTIONS)[]>> = {
  pending: ['confirm', 'reject'],
  active: ['reset', 'blacklist'],
  blacklisted: ['unblacklist'],
};

export function DeviceActions({ device }: { device: Device }): ReactNode {
  const params = { id: device.license_id, device_id: device.id };
  return (OFFERED[device.status] ?? ['blacklist']).map((name) => {
    const { operation, ...dialog } = ACTIONS[name];
    const title = `${dialog.label}: ${deviceName(device)}`;
    return (
      <FormDialog
        key={name}
        small
        title={title}
        action={perform(operation, { params })}
        {...dialog}
        description={(device.file_out && WHILE_FILE_IS_OUT[name]) || dialog.description}
      />
    );
  });
}
