import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { floatingSeatsInUse } from '@/lib/licensing/devices/floating-seats';
import { holdingSeat } from '@/lib/licensing/devices/seats';
import { findLicense, type FullLicense } from '@/lib/licensing/model/find-license';
import type { licenseSchema } from './license-schema';
import { licenseeOf } from '@/lib/licensing/model/ownership';
import { isPaid } from '@/lib/licensing/model/payment';
import { detailedStatusOf, evaluateLicense, statusOf } from '@/lib/licensing/model/status';

type Presented = z.input<typeof licenseSchema>;

/** Adds what is derived rather than stored: the status, and the seats in use. */
export async function presentLicenses(ctx: Context, licenses: FullLicense[]): Promise<Presented[]> {
  const now = new Date();
  const ids = licenses.map(({ id }) => id);
  const seated = await ctx.db.device.groupBy({
    by: ['license_id'],
    where: { license_id: { in: ids }, ...holdingSeat(now) },
    _count: true,
  });
  const seats = new Map(seated.map((group) => [group.license_id, group._count]));
  const leases = await floatingSeatsInUse(ctx, ids, now);

  return licenses.map(({ policy, product, customer, ...license }) => ({
    ...license,
    status: statusOf(license, policy, now),
    detailed_status: detailedStatusOf(license, policy, now),
    verdict: evaluateLicense(license, policy, now),
    paid: isPaid(license, now),
    product_name: product.name,
    policy_name: policy.name,
    license_type: policy.license_type,
    customer_name: licenseeOf(license, customer).name,
    customer_email: licenseeOf(license, customer).email,
    active_device_count: seats.get(license.id) ?? 0,
    seat_limit: license.max_activations ?? policy.max_activations,
    floating_seats_in_use: leases.get(license.id) ?? 0,
    floating_seat_limit: policy.max_floating_users,
    entitlement_version: license.revision + policy.revision,
  }));
}

/** The license as it is now. */
export async function readLicense(ctx: Context, { id }: { id: string }): Promise<Presented> {
  const [license] = await presentLicenses(ctx, [await findLicense(ctx, id)]);
  return license as Presented;
}
