// A new demo has no past, so its overview is given an invented month.
import { DAY_MS } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import type { Metric } from '@/lib/platform/generated/enums';

const DAYS = 29;

/** From 0 to 1, uneven, and the same in every demo. */
const wobble = (day: number, seed: number): number => Math.abs(Math.sin(day * seed));

function countsOf(daysAgo: number, date: Date, activeNow: number): [Metric, string, number][] {
  const active = activeNow * (1 - daysAgo / DAYS / 2);
  const weekend = date.getUTCDay() % 6 === 0;
  const busy = weekend ? active / 3 : active;
  return [
    ['active_licenses', '', active],
    ['activations', '', (busy / 8) * wobble(daysAgo, 1.7)],
    ['validations', '', busy * (20 + 5 * wobble(daysAgo, 2.3))],
    ['refusals', 'license_expired', (busy / 4) * wobble(daysAgo, 0.9)],
    ['refusals', 'activation_limit_exceeded', (busy / 8) * wobble(daysAgo, 3.7)],
    ['refusals', 'suspended', daysAgo < 9 ? busy / 6 : 0],
    ['usage', 'reports', busy * (5 + 3 * wobble(daysAgo, 1.3))],
    ['usage', 'export', busy * (1 + 2 * wobble(daysAgo, 2.9))],
  ];
}

export async function inventHistory(ctx: Context, product_id: string): Promise<void> {
  const OR = [{ expires_at: null }, { expires_at: { gt: new Date() } }];
  const active = await ctx.db.license.count({
    where: { revoked_at: null, suspended_at: null, OR },
  });
  const data = Array.from({ length: DAYS }, (_, index) => index + 1).flatMap((daysAgo) => {
    const day = new Date(Date.now() - daysAgo * DAY_MS);
    return countsOf(daysAgo, day, active).map(([metric, label, count]) => ({
      vendor_id: ctx.vendorId,
      product_id,
      day,
      metric,
      label,
      count: Math.round(count),
    }));
  });
  await ctx.db.dailyCount.createMany({ data, skipDuplicates: true });
}
