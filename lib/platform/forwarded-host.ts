import type { IncomingHttpHeaders } from 'node:http';

const firstOf = (list: string | string[] | undefined): string | undefined =>
  list?.toString().split(',')[0]?.trim();

/**
 * Next and next-auth build addresses from X-Forwarded-Host and -Proto, and accept a form only from
 * that host. But each proxy may add to those headers or put its own name there, so the public address
 * decides. A form that comes from the very host that was forwarded is on a second name, and keeps it.
 */
export function settleForwardedHost(headers: IncomingHttpHeaders, publicUrl = ''): void {
  const forwarded = firstOf(headers['x-forwarded-host']);
  const protocol = firstOf(headers['x-forwarded-proto']);
  if (forwarded !== undefined) headers['x-forwarded-host'] = forwarded;
  if (protocol !== undefined) headers['x-forwarded-proto'] = protocol;
  if (forwarded === undefined && !headers.origin) return;

  const [own, origin] = [URL.parse(publicUrl), URL.parse(headers.origin ?? '')];
  if (!own) return;
  const isSecondName = forwarded === undefined || origin?.host === forwarded;
  if (isSecondName && origin?.origin !== own.origin) return;
  headers['x-forwarded-host'] = own.host;
  headers['x-forwarded-proto'] = own.protocol.slice(0, -1);
}
