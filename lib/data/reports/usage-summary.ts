import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma } from '@/lib/platform/generated/client';
import { chosenUsage } from './conditions';
import { defineReport } from './report';

const { sql, raw } = Prisma;

export const GROUPS = ['feature', 'product', 'customer', 'license'] as const;

const GROUP = `(${GROUPS.join('|')})(_id|_code)?`;

export const usageSummary = defineReport({
  row: z
    .object({
      id: z.string(),
      bucket_start: output.time,
      feature_code: output.maybeText,
      product_id: output.maybeText,
      product_name: output.maybeText,
      customer_id: output.maybeText,
      customer_name: output.maybeText,
      license_id: output.maybeText,
      license_key_last4: output.maybeText,
      consumed: output.integer,
      event_count: output.integer.describe('How many uses were reported.'),
      adjusted: output.integer.describe('How far staff moved the totals.'),
      credits: output.integer.describe('How far staff moved the quotas.'),
      license_deleted: output.maybe(z.boolean()),
    })
    .meta({ id: 'UsageSummaryRow' }),
  options: {
    bucket: z.enum(['1h', '1d']).default('1d').describe('Hours or days, in UTC.'),
    group_by: z
      .string()
      .regex(RegExp(`^${GROUP}(,${GROUP}){0,3}$`), `Use any of ${GROUPS.join(', ')}, with commas.`)
      .default('feature')
      .describe(`Any of ${GROUPS.join(', ')}, with commas.`),
  },
  select(ctx, { bucket, group_by, ...filters }) {
    const ifBy = (group: (typeof GROUPS)[number], column: string): Prisma.Sql =>
      raw(group_by.includes(group) ? column : 'NULL::text');
    // A sum is stored nowhere, so its id is made up: its time, then a digest of its group.
    return sql`
      SELECT 'sum_' || lpad(extract(epoch FROM bucket_start)::bigint::text, 10, '0')
          || left(md5(ROW(feature_code, sums.product_id, sums.customer_id, license_id)::text), 16) AS id,
        sums.*, p.name AS product_name, c.name AS customer_name,
        coalesce(l.license_key_last4, last4) AS license_key_last4,
        CASE WHEN license_id IS NOT NULL THEN l.id IS NULL END AS license_deleted
      FROM (
        SELECT date_trunc(${bucket === '1h' ? 'hour' : 'day'}, u.created_at, 'UTC') AS bucket_start,
          ${ifBy('feature', 'u.feature_code')} AS feature_code,
          ${ifBy('product', 'u.product_id')} AS product_id,
          ${ifBy('customer', 'u.customer_id')} AS customer_id,
          ${ifBy('license', 'u.license_id')} AS license_id,
          ${ifBy('license', 'max(u.license_key_last4)')} AS last4,
          coalesce(sum(u.amount) FILTER (WHERE u.kind = 'consume'), 0) AS consumed,
          count(*) FILTER (WHERE u.kind = 'consume') AS event_count,
          coalesce(sum(u.amount) FILTER (WHERE u.kind = 'adjustment'), 0) AS adjusted,
          sum(u.credits) AS credits
        FROM usage_entries u WHERE ${chosenUsage(ctx, filters)}
        GROUP BY 1, 2, 3, 4, 5
      ) sums
      LEFT JOIN products p ON p.id = sums.product_id
      LEFT JOIN customers c ON c.id = sums.customer_id
      LEFT JOIN licenses l ON l.id = sums.license_id`;
  },
});
