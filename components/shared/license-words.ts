import type { License, Refusal } from './records';
import { formatNumber, humanize } from '@/components/ui/format';

/** As much of the key as is stored in the clear. It is how staff and customers name a license. */
export function licenseName({ license_key_prefix, license_key_last4 }: License): string {
  return `${license_key_prefix}…${license_key_last4}`;
}

export function licenseHref({ id }: { id: string }): string {
  return `/dashboard/licenses/${id}`;
}

export function reasonName(reason: string): string {
  return humanize(reason.replace(/^license_/, ''));
}

/** What a refused request said of its sender. */
export function callerOf(refusal: Refusal): string {
  const { hostname, fingerprint, domain, app_version, ip_address } = refusal;
  const version = app_version && `version ${app_version}`;
  return [hostname ?? fingerprint, domain, version, ip_address].filter(Boolean).join(' · ');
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
