import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma, SubscriptionStatus } from '@/lib/platform/generated/client';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { andWithin, consumedByLicense } from './conditions';
import { defineReport } from './report';

const { sql, empty } = Prisma;

const IN_CURRENT_PERIOD = sql`
  AND u.created_at >= s.current_period_start AND u.created_at < s.current_period_end`;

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
    })
    .meta({ id: 'SubscriptionSettlementRow' }),
  select(ctx, filters) {
    const { from, to, customer_id, license_id } = filters;
    const consumed = consumedByLicense(filters, from || to ? empty : IN_CURRENT_PERIOD);
    return sql`
      SELECT s.id, s.external_system, s.external_id, s.status::text, s.product_id, s.customer_id,
        s.current_period_start, s.current_period_end,
        p.name AS product_name, c.name AS customer_name, held.*, sold.*
      FROM subscriptions s
      JOIN products p ON p.id = s.product_id
      LEFT JOIN customers c ON c.id = s.customer_id
      CROSS JOIN LATERAL (
        SELECT count(*) AS license_count, coalesce(sum(${consumed}), 0) AS consumed
        FROM licenses l WHERE l.subscription_id = s.id ${andEquals('l.id', license_id)}
      ) held
      CROSS JOIN LATERAL (
        SELECT count(*) FILTER (WHERE o.status IN ('paid', 'fulfilled')) AS paid_order_count,
          count(*) FILTER (WHERE o.status = 'refunded') AS refunded_order_count
        FROM orders o WHERE o.subscription_id = s.id ${andWithin('o.created_at', filters)}
      ) sold
      WHERE ${reachable(ctx, 's', filters)} ${andEquals('s.customer_id', customer_id)}
        ${license_id ? sql`AND license_count > 0` : empty}`;
  },
});
