// The rules of status.ts in SQL, for the license `l`. A test holds the two equal.
import { DAY_MS } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';
import { PAID_SQL, RENEWAL_GRACE_DAYS, RENEWING_SQL } from './payment';
import {
  DETAILED_STATUSES,
  WORKING_STATUSES,
  type DetailedStatus,
  type LicenseStatus,
} from './status';

const { sql, raw } = Prisma;

/** A license that never expires comes after all others. */
export const EXPIRY_SQL = sql`coalesce(l.expires_at, 'infinity')`;

const ofPolicy = (value: string): string =>
  `(SELECT ${value} FROM policies WHERE id = l.policy_id)`;

/** In hours, since a day of PostgreSQL's follows the session's time zone. */
const lastsFor = (days: string): string =>
  `l.expires_at + make_interval(hours => 24 * ${days}) > now()`;

/** Whether a license that is past its expiry still works, as `timelineOf` has it. */
const LASTING = raw(
  lastsFor(`coalesce(
    ${ofPolicy('nullif(grace_period_days + degraded_period_days, 0)')},
    (SELECT ${RENEWAL_GRACE_DAYS} FROM subscriptions WHERE id = l.subscription_id AND ${RENEWING_SQL}),
    0)`),
);

/** `detailedStatusOf`, as a value. Only a license that is sold or has expired looks at other rows. */
export const DETAILED_STATUS_SQL = sql`CASE
  WHEN l.revoked_at IS NOT NULL THEN 'revoked'
  WHEN l.suspended_at IS NOT NULL THEN 'suspended'
  WHEN l.starts_at > now() THEN 'not_started'
  WHEN ${EXPIRY_SQL} <= now() AND NOT ${LASTING} THEN 'expired'
  WHEN coalesce(l.order_id, l.subscription_id) IS NOT NULL
    AND ${raw(ofPolicy('require_payment'))} AND NOT ${raw(PAID_SQL)} THEN 'unpaid'
  WHEN ${EXPIRY_SQL} > now() THEN 'active'
  WHEN ${raw(ofPolicy(`degraded_period_days = 0 OR ${lastsFor('grace_period_days')}`))} THEN 'grace_period'
  ELSE 'degraded' END`;

/** Whether apps are let in. */
export const WORKING_SQL = sql`${DETAILED_STATUS_SQL} IN (${Prisma.join([...WORKING_STATUSES])})`;

const UNHELD = sql`l.revoked_at IS NULL AND l.suspended_at IS NULL`;

/** `statusOf`, as a filter that indexes can serve. */
export async function withStatus(ctx: Context, status: LicenseStatus): Promise<Prisma.Sql> {
  if (status === 'revoked') return sql`l.revoked_at IS NOT NULL`;
  if (status === 'suspended') return sql`l.revoked_at IS NULL AND l.suspended_at IS NOT NULL`;
  if (status === 'active') return sql`${UNHELD} AND ${EXPIRY_SQL} > now()`;

  // Only the licenses that ended since then need a look at their policy.
  const { _max: longest } = await ctx.db.policy.aggregate({
    _max: { grace_period_days: true, degraded_period_days: true },
  });
  const days = (longest.grace_period_days ?? 0) + (longest.degraded_period_days ?? 0);
  const earliest = new Date(Date.now() - (Math.max(days, RENEWAL_GRACE_DAYS) + 1) * DAY_MS);
  const lasting = sql`${EXPIRY_SQL} > ${earliest} AND ${LASTING}`;
  return sql`${UNHELD} AND ${EXPIRY_SQL} <= now()
    AND ${status === 'expired' ? sql`NOT (${lasting})` : lasting}`;
}

/** `detailedStatusOf`, as a filter. A plainer condition comes first, and spares most rows the rule. */
export async function withDetailedStatus(
  ctx: Context,
  status: DetailedStatus,
): Promise<Prisma.Sql> {
  if (status === 'not_started') return sql`${UNHELD} AND l.starts_at > now()`;
  const candidates =
    status === 'unpaid'
      ? sql`l.policy_id IN (SELECT id FROM policies WHERE vendor_id = ${ctx.vendorId} AND require_payment)`
      : await withStatus(ctx, status === 'degraded' ? 'grace_period' : status);
  // Not `=`: the planner takes that to be rare, and would read every row instead of one page.
  const others = DETAILED_STATUSES.filter((other) => other !== status);
  return sql`${candidates} AND ${DETAILED_STATUS_SQL} <> ALL (${others})`;
}
