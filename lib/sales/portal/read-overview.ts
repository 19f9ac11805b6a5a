import type { z } from 'zod';
import { call } from '@/lib/api/call';
import { LATEST_TIME } from '@/lib/api/input';
import type { Page } from '@/lib/api/list-operation';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { listLicenseDevices, type deviceSchema } from '@/lib/licensing/devices/read-devices';
import { claimsOf } from '@/lib/licensing/files/license-file';
import { loadLicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { domainLockOf } from '@/lib/licensing/model/domain-lock';
import { findLicense, type FullLicense } from '@/lib/licensing/model/find-license';
import type { licenseSchema } from '@/lib/licensing/licenses/license-schema';
import { renewsItself } from '@/lib/licensing/model/payment';
import { getLicense } from '@/lib/licensing/licenses/list-licenses';
import { vault } from '@/lib/platform/vault';
import { licenseFeatureSchema, readLicenseFeatures } from '@/lib/licensing/usage/license-features';
import { billingAccess } from './billing';
import { maySetDomains } from './domains';
import type { Holding } from './open-license';
import { isOwner } from './session';

/** What the policy and the way of signing in let a customer do without the vendor. */
export interface Permissions {
  freeSeats: boolean;
  downloadFile: boolean;
  downloadDeviceFiles: boolean;
  replaceKey: boolean;
  setDomains: boolean;
}

export interface Renewal {
  state: 'renews' | 'overdue' | 'ends';
  at: string;
}

export interface Overview {
  license: z.output<typeof licenseSchema>;
  /** Not after a sign-in by key: a browser left open should not give it to the next person. */
  key?: string;
  productCode: string;
  /** When a file that is made now would stop working, if ever. */
  fileEnd?: string;
  renewal?: Renewal;
  billing?: 'open' | 'closed';
  /** Where the policy leaves them to the customer. `whileNone` is where it runs until it lists any. */
  domains?: { limit: number; whileNone: string[] | 'anywhere' };
  features: z.output<typeof licenseFeatureSchema>[];
  devices: Page<z.output<typeof deviceSchema>>;
  may: Permissions;
}

async function renewalOf({ ctx }: Holding, license: FullLicense): Promise<Renewal | undefined> {
  const { subscription_id: id, revoked_at } = license;
  const subscription =
    id && !revoked_at && (await ctx.db.subscription.findUnique({ where: { id } }));
  if (!subscription) return undefined;
  const at = subscription.current_period_end.toISOString();
  if (renewsItself(subscription)) return { state: 'renews', at };
  return { state: subscription.status === 'past_due' ? 'overdue' : 'ends', at };
}

/** Everything on a license's page. `cursor` turns to older devices. */
export async function readOverview(holding: Holding, cursor?: string): Promise<Overview> {
  const { visitor, ctx, licenseId } = holding;
  const params = { id: licenseId };
  const stored = await findLicense(ctx, licenseId);
  const [license, features, devices, renewal, billing] = await Promise.all([
    call(getLicense, ctx, { params }),
    readLicenseFeatures(ctx, stored, { orderBy: { name: 'asc' } }),
    call(listLicenseDevices, ctx, { params, query: { cursor } }),
    renewalOf(holding, stored),
    billingAccess(holding),
  ]);

  const { policy } = stored;
  const { exp } = claimsOf(await loadLicenseSnapshot(ctx, licenseId));
  const isUsable = license.verdict.status !== 'blocked';
  return {
    license,
    key: isOwner(visitor) ? (await vault()).open(stored.sealed_key) : undefined,
    productCode: stored.product.code,
    fileEnd: exp ? new Date(Math.min(exp * 1000, LATEST_TIME)).toISOString() : undefined,
    renewal,
    billing,
    domains:
      policy.max_domains > 0
        ? {
            limit: policy.max_domains,
            whileNone: domainLockOf({ ...stored, license: { domains: [] } }).domains ?? 'anywhere',
          }
        : undefined,
    features: features
      .map((held) => licenseFeatureSchema.parse(held))
      .filter(({ enabled }) => enabled),
    devices,
    may: {
      freeSeats: policy.customer_can_free_seats || isOwner(visitor),
      downloadFile: isUsable && (policy.allow_unbound_files || !!machineLockOf(stored, policy)),
      downloadDeviceFiles: isUsable && policy.allow_offline_activation,
      replaceKey: isOwner(visitor) && !stored.revoked_at,
      setDomains: maySetDomains(visitor, stored) && !stored.revoked_at,
    },
  };
}
