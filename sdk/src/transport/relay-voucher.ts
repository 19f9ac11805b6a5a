// A relay's key is in the customer's hands. It is believed only as far as the vendor's file goes.
import { CLOCK_TOLERANCE_MS } from '../clock';
import type {
  RelayClaims,
  SignedAnswer,
  SignedEntitlement,
  SignedRefusal,
} from '../core/signed-formats';
import { RUNTIME_PATHS, type RuntimeOperation } from './operations';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function repeatsTerms({ license, config }: RelayClaims, lease: SignedEntitlement): boolean {
  return (
    same(lease.license, license) &&
    same(lease.config, config) &&
    same(
      [lease.license_id, lease.product_id, lease.product_code],
      [license.id, license.product.id, license.product.code],
    )
  );
}

/** The relay states the time itself, so the end of the file is held against the local clock too. */
function isWithinLife(voucher: RelayClaims, lease: SignedEntitlement, now: Date): boolean {
  const { iat, exp = Infinity, lease_seconds } = voucher;
  const [start, end] = [Date.parse(lease.issued_at), Date.parse(lease.lease_expires_at ?? '')];
  return (
    start >= iat * 1000 - CLOCK_TOLERANCE_MS &&
    end <= Math.min(exp * 1000, start + lease_seconds * 1000) &&
    +now < exp * 1000 + CLOCK_TOLERANCE_MS
  );
}

/** What a relay's answer is, if it is more than the vendor has vouched for. */
export function findOverreach(
  voucher: RelayClaims,
  signed: SignedAnswer | SignedRefusal,
  now: Date,
): string | undefined {
  const path = RUNTIME_PATHS[signed.operation as RuntimeOperation];
  if (!path?.startsWith('floating/')) return 'anything but floating seats';
  if (signed.key_digest !== voucher.key_digest) return 'another license';
  if ('code' in signed || path === 'floating/checkin') return undefined;
  const lease = signed as SignedEntitlement;
  if (!repeatsTerms(voucher, lease)) return "other terms than its file's";
  return isWithinLife(voucher, lease, now) ? undefined : "a time outside its file's life";
}
