import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma } from '@/lib/platform/generated/client';
import { andEquals } from '@/lib/api/sql-conditions';
import { chosenLicenses, consumedByLicense, SEATS_IN_USE } from './conditions';
import { defineReport } from './report';

export const customerSummary = defineReport({
  row: z
    .object({
      id: z.string().describe("The customer's id."),
      customer_name: z.string(),
      customer_email: output.maybeText,
      license_count: output.integer,
      active_license_count: output.integer,
      active_device_count: output.integer,
      next_expiry_at: output.maybeTime.describe('The earliest among the active licenses.'),
      consumed: output.integer.describe('In the period.'),
    })
    .meta({ id: 'CustomerSummaryRow' }),
  select(ctx, filters) {
    // Customers belong to no product, so a view of some products has only those who hold one.
    const narrowed = Boolean(ctx.productIds?.length || filters.product_id || filters.license_id);
    return Prisma.sql`
      SELECT c.id, c.name AS customer_name, c.email AS customer_email, totals.*
      FROM customers c
      CROSS JOIN LATERAL (
        SELECT count(*) AS license_count, count(*) FILTER (WHERE active) AS active_license_count,
          min(expires_at) FILTER (WHERE active) AS next_expiry_at,
          coalesce(sum(seats), 0) AS active_device_count, coalesce(sum(consumed), 0) AS consumed
        FROM (
          SELECT l.expires_at, ${SEATS_IN_USE} AS seats, ${consumedByLicense(filters)} AS consumed,
            l.revoked_at IS NULL AND l.suspended_at IS NULL
              AND coalesce(l.expires_at > now(), true) AS active
          FROM licenses l WHERE l.customer_id = c.id AND ${chosenLicenses(ctx, filters)}
        ) held
      ) totals
      WHERE c.vendor_id = ${ctx.vendorId} ${andEquals('c.id', filters.customer_id)}
        AND (license_count > 0 OR NOT ${narrowed})`;
  },
});
