import type { Device } from './records';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Named, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';

export function deviceName({ hostname, pod_name, binding_key }: Device): string {
  return hostname ?? pod_name ?? binding_key;
}

function environmentOf(device: Device): string {
  const place = [device.cluster_id, device.namespace].filter(Boolean).join('/');
  const parts = [device.os, device.is_vm && 'VM', device.is_container && 'Container', place];
  return parts.filter(Boolean).join(' · ');
}

export const DEVICE_COLUMNS = {
  name: {
    header: 'Device',
    cell: (device) => (
      <Named
        name={deviceName(device)}
        detail={
          deviceName(device) !== device.binding_key && (device.fingerprint ?? device.binding_key)
        }
      />
    ),
  },
  status: {
    header: 'Status',
    cell: ({ status, lease_expires_at, file_out, relay_seats }) => (
      <>
        <StatusBadge status={status} />
        {file_out && (
          <Detail>{relay_seats ? `Relay, seats: ${relay_seats}` : 'Held by a file'}</Detail>
        )}
        {lease_expires_at && (
          <Detail>
            Floating until <Time exact value={lease_expires_at} />
          </Detail>
        )}
      </>
    ),
  },
  environment: {
    header: 'Environment',
    secondary: true,
    cell: (device) => (
      <>
        {environmentOf(device)}
        <Detail>{device.ip_address}</Detail>
      </>
    ),
  },
  lastSeen: {
    header: 'Last seen',
    secondary: true,
    cell: (device) => <Time exact value={device.last_seen_at} />,
  },
} satisfies Record<string, Column<Device>>;
