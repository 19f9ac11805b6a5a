import type { Context } from '@/lib/api/context';

/** By license: the devices with a lease, plus the seats that relays' files have handed out. */
export async function floatingSeatsInUse(
  ctx: Context,
  licenseIds: string[],
  now: Date,
): Promise<Map<string, number>> {
  const rows = await ctx.db.$queryRaw<{ license_id: string; seats: number }[]>`
    SELECT license_id, sum(seats)::int AS seats FROM (
      SELECT license_id, count(DISTINCT device_id) AS seats FROM leases
      WHERE vendor_id = ${ctx.vendorId} AND license_id = ANY(${licenseIds}) AND expires_at > ${now}
      GROUP BY license_id
      UNION ALL
      SELECT license_id, relay_seats FROM devices
      WHERE vendor_id = ${ctx.vendorId} AND license_id = ANY(${licenseIds})
        AND relay_seats > 0 AND file_until > ${now}
    ) taken GROUP BY license_id`;
  return new Map(rows.map(({ license_id, seats }) => [license_id, seats]));
}
