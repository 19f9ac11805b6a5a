import type { z } from 'zod';
import { call } from '@/lib/api/call';
import type { Page } from '@/lib/api/list-operation';
import { machineLockOf } from '@/lib/devices/machine-lock';
import type { deviceSchema } from '@/lib/devices/read-devices';
import { findLicense } from '@/lib/licenses/find-license';
import type { licenseSchema } from '@/lib/licenses/license-schema';
import { getLicense, listLicenseDevices } from '@/lib/operations';
import { licenseFeatureSchema, readLicenseFeatures } from '@/lib/usage/license-features';
import type { Visitor } from './session';

/** What the policy lets a customer do without the vendor. */
export interface Permissions {
  freeSeats: boolean;
  downloadFile: boolean;
  downloadDeviceFiles: boolean;
}

export interface Overview {
  vendorName: string;
  license: z.output<typeof licenseSchema>;
  features: z.output<typeof licenseFeatureSchema>[];
  devices: Page<z.output<typeof deviceSchema>>;
  may: Permissions;
}

/** Everything on a customer's page. `cursor` turns to older devices. */
export async function readOverview(
  { ctx, licenseId }: Visitor,
  cursor?: string,
): Promise<Overview> {
  const params = { id: licenseId };
  const stored = await findLicense(ctx, licenseId);
  const [vendor, license, features, devices] = await Promise.all([
    ctx.db.vendor.findUniqueOrThrow({ where: { id: ctx.vendorId } }),
    call(getLicense, ctx, { params }),
    readLicenseFeatures(ctx, stored, { orderBy: { name: 'asc' } }),
    call(listLicenseDevices, ctx, { params, query: { cursor } }),
  ]);

  const { policy } = stored;
  const isUsable = license.verdict.status !== 'blocked';
  return {
    vendorName: vendor.name,
    license,
    features: features
      .map((held) => licenseFeatureSchema.parse(held))
      .filter(({ enabled }) => enabled),
    devices,
    may: {
      freeSeats: policy.customer_can_free_seats,
      downloadFile: isUsable && (policy.allow_unbound_files || !!machineLockOf(stored, policy)),
      downloadDeviceFiles: isUsable && policy.allow_offline_activation,
    },
  };
}
