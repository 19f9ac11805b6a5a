import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma, SubscriptionStatus } from '@/lib/platform/generated/client';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { andWithin, byFeatureShape, consumption } from './conditions';
import { defineReport } from './report';

const { sql, empty } = Prisma;

const IN_CURRENT_PERIOD = sql`
  AND u.created_at >= s.current_period_start AND u.created_at < s.current_period_end`;

/** A license that was linked late brings along what it had used under no subscription. */
const UNDER_SUBSCRIPTION = sql`(u.subscription_id = s.id OR u.subscription_id IS NULL
  AND u.license_id = ANY(ARRAY(SELECT id FROM licenses WHERE subscription_id = s.id)))`;

export const subscriptionSettlement = defineReport({
  row: z
    .object({
      id: z.string().describe("The subscription's id."),
      external_system: z.string(),
      external_id: z.string(),
      status: z.enum(SubscriptionStatus),
      product_id: z.string(),
      product_name: z.string(),
      customer_id: output.maybeText,
      customer_name: output.maybeText,
      current_period_start: output.time,
      current_period_end: output.time,
      license_count: output.integer,
      paid_order_count: output.integer.describe('Paid or fulfilled, and made in the period.'),
      refunded_order_count: output.integer,
      consumed: output.integer.describe('Without from and to: in the current billing period.'),
      ...byFeatureShape,
    })
    .meta({ id: 'SubscriptionSettlementRow' }),
  select(ctx, filters) {
    const { from, to, customer_id, license_id } = filters;
    const entries = sql`${UNDER_SUBSCRIPTION} ${andEquals('u.license_id', license_id)}
      ${from || to ? empty : IN_CURRENT_PERIOD}`;
    return sql`
      SELECT s.id, s.external_system, s.external_id, s.status::text, s.product_id, s.customer_id,
        s.current_period_start, s.current_period_end,
        p.name AS product_name, c.name AS customer_name, held.*, sold.*, used.*
      FROM subscriptions s
      JOIN products p ON p.id = s.product_id
      LEFT JOIN customers c ON c.id = s.customer_id
      CROSS JOIN LATERAL (
        SELECT count(*) AS license_count
        FROM licenses l WHERE l.subscription_id = s.id ${andEquals('l.id', license_id)}
      ) held
      CROSS JOIN LATERAL (
        SELECT count(*) FILTER (WHERE o.status IN ('paid', 'fulfilled')) AS paid_order_count,
          count(*) FILTER (WHERE o.status = 'refunded') AS refunded_order_count
        FROM orders o WHERE o.subscription_id = s.id ${andWithin('o.created_at', filters)}
      ) sold
      CROSS JOIN LATERAL ${consumption(entries, filters)}
      WHERE ${reachable(ctx, 's', filters)} ${andEquals('s.customer_id', customer_id)}
        ${license_id ? sql`AND (license_count > 0 OR consumed > 0)` : empty}`;
  },
});
