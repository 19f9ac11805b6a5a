import type { License } from '@/components/dashboard/records';
import { formatNumber } from '@/components/ui/format';

/** As much of the key as is stored in the clear. It is how staff and customers name a license. */
export function licenseName({ license_key_prefix, license_key_last4 }: License): string {
  return `${license_key_prefix}…${license_key_last4}`;
}

export function licenseHref({ id }: { id: string }): string {
  return `/dashboard/licenses/${id}`;
}

/** The API's status, and the two states that it has no word for. */
export function licenseStatus({ status, verdict }: License): string {
  if (status === 'active' && verdict.status === 'blocked') return 'not_started';
  return verdict.status === 'degraded' ? 'degraded' : status;
}

/** "2 of 5". Without a limit, "2". */
export function usedOf(used: number, limit: number | undefined): string {
  return limit === undefined
    ? formatNumber(used)
    : `${formatNumber(used)} of ${formatNumber(limit)}`;
}

export function seatsUsed({ active_device_count, seat_limit }: License): string {
  return usedOf(active_device_count, seat_limit || undefined);
}

export function floatingSeatsUsed(license: License): string | undefined {
  const { floating_seats_in_use, floating_seat_limit } = license;
  return floating_seat_limit ? usedOf(floating_seats_in_use, floating_seat_limit) : undefined;
}
