// What a runtime call leaves behind for the dashboard. Nothing here waits, or runs SQL.
import type { ApiError } from '@/lib/api/errors';
import { storable } from '@/lib/platform/storable';
import { countOne, type Owner } from './daily-counts';
import { keepRefusal } from './recent-refusals';

interface Call {
  operation: string;
  requestId: string;
  address?: string;
  body: { fingerprint?: string; hostname?: string; domain?: string; app_version?: string };
}

/** What the key turned out to open. */
export interface Found {
  vendor_id: string;
  license_id: string;
  snapshot: { product: { id: string } } | null;
}

const VALIDATIONS = new Set([
  'validateLicense',
  'checkLicense',
  'heartbeatLicense',
  'heartbeatFloatingLicense',
]);

function ownerOf({ vendor_id, snapshot }: Found): Owner {
  return { vendor_id, product_id: snapshot?.product.id ?? '' };
}

export function countGranted({ operation }: Pick<Call, 'operation'>, found: Found): void {
  if (VALIDATIONS.has(operation)) countOne(ownerOf(found), 'validations', '');
}

export function countRefused(call: Call, found: Found, error: ApiError): void {
  // An outage says nothing about the license.
  if (error.status >= 500) return;
  const { code } = error;
  const reason = (code === 'LICENSE_INACTIVE' && error.body.reason) || code.toLowerCase();
  const { fingerprint, hostname, domain, app_version } = call.body;
  countOne(ownerOf(found), 'refusals', reason);
  keepRefusal({
    id: call.requestId,
    vendor_id: found.vendor_id,
    license_id: found.license_id,
    operation: call.operation,
    code,
    reason,
    message: storable(error.message, 500),
    fingerprint: fingerprint && storable(fingerprint, 512),
    hostname: hostname && storable(hostname, 255),
    domain: domain && storable(domain, 255),
    app_version: app_version && storable(app_version, 255),
    ip_address: call.address,
    created_at: new Date(),
  });
}
