import { ApiError } from '@/lib/api/errors';
import { setDomainsAsCustomer } from '@/lib/licensing/licenses/set-customer-domains';
import { findLicense, type FullLicense } from '@/lib/licensing/model/find-license';
import { ownerAddresses } from '@/lib/licensing/model/ownership';
import { changeAsOwner, type Holding } from './open-license';
import { isOwner, type Visitor } from './session';

/**
 * The key of a web app often stands in its pages, and whoever copied it could move the license to
 * their own site. So a key is enough only where the owner has no better way in.
 */
export function maySetDomains(visitor: Visitor, license: FullLicense): boolean {
  const hasOwner = ownerAddresses(license, license.customer).length > 0 || license.wallet_address;
  return isOwner(visitor) || (!hasOwner && license.policy.customer_can_free_seats);
}

export function setOwnDomains(holding: Holding, domains: string[]): Promise<void> {
  const { visitor, licenseId } = holding;
  return changeAsOwner(holding, async (ctx) => {
    if (!maySetDomains(visitor, await findLicense(ctx, licenseId)))
      throw new ApiError(
        'UNAUTHORIZED',
        'The key alone cannot change the domains of this license.',
      );
    await setDomainsAsCustomer(ctx, licenseId, domains);
  });
}
