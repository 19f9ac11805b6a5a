import { z } from 'zod';
import * as output from '@/lib/api/output';
import { WORKING_SQL } from '@/lib/licensing/model/status-sql';
import { Prisma } from '@/lib/platform/generated/client';
import { andEquals } from '@/lib/api/sql-conditions';
import {
  byFeatureShape,
  chosenLicenses,
  chosenUsage,
  consumedShape,
  consumption,
  SEATS_IN_USE,
} from './conditions';
import { defineReport } from './report';

export const customerSummary = defineReport({
  row: z
    .object({
      id: z.string().describe("The customer's id."),
      customer_name: z.string(),
      customer_email: output.maybeText,
      license_count: output.integer,
      active_license_count: output.integer.describe(
        'Those that work: active, in grace or degraded.',
      ),
      active_device_count: output.integer,
      next_expiry_at: output.maybeTime.describe('The earliest among the active licenses.'),
      ...consumedShape,
      ...byFeatureShape,
    })
    .meta({ id: 'CustomerSummaryRow' }),
  select(ctx, filters) {
    // Customers belong to no product, so a view of some products has only those who hold or used one.
    const narrowed = Boolean(ctx.productIds?.length || filters.product_id || filters.license_id);
    return Prisma.sql`
      SELECT c.id, c.name AS customer_name, c.email AS customer_email, totals.*, used.*
      FROM customers c
      CROSS JOIN LATERAL (
        SELECT count(*) AS license_count, count(*) FILTER (WHERE active) AS active_license_count,
          min(expires_at) FILTER (WHERE active) AS next_expiry_at,
          coalesce(sum(seats), 0) AS active_device_count
        FROM (
          SELECT l.expires_at, ${SEATS_IN_USE} AS seats, ${WORKING_SQL} AS active
          FROM licenses l WHERE l.customer_id = c.id AND ${chosenLicenses(ctx, filters)}
        ) held
      ) totals
      CROSS JOIN LATERAL ${consumption(Prisma.sql`u.customer_id = c.id AND ${chosenUsage(ctx, filters)}`, {})}
      WHERE c.vendor_id = ${ctx.vendorId} ${andEquals('c.id', filters.customer_id)}
        AND (license_count > 0 OR consumed > 0 OR NOT ${narrowed})`;
  },
});
