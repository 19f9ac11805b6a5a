import type { LicenseType } from '@/lib/platform/generated/enums';
import type { StoredTime } from './payment';
import { RENEWABLE } from './status';

/** Whatever has an end can have it moved, also under a type that is not meant to end. */
export function isRenewable(type: LicenseType, expiresAt: StoredTime | undefined): boolean {
  return !!expiresAt || RENEWABLE.includes(type);
}
