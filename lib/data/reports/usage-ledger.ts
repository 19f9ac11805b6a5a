import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma } from '@/lib/platform/generated/client';
import { entryShape } from '@/lib/licensing/usage/entry-shape';
import { andChosenUsage, chosenLicenses } from './conditions';
import { defineReport } from './report';

export const usageLedger = defineReport({
  row: z
    .object({
      id: z.string(),
      created_at: output.time,
      product_id: z.string(),
      customer_id: output.maybeText,
      customer_name: output.maybeText,
      license_id: z.string(),
      license_key_last4: z.string(),
      ...entryShape,
    })
    .meta({ id: 'UsageLedgerRow' }),
  select: (ctx, filters) => Prisma.sql`
    SELECT u.id, u.created_at, u.license_id, u.feature_code, u.kind::text, u.amount, u.credits,
      u.event_id, u.device_id, l.product_id, l.license_key_last4, l.customer_id,
      coalesce(l.customer_name, c.name) AS customer_name
    FROM usage_entries u
    JOIN licenses l ON l.vendor_id = u.vendor_id AND l.id = u.license_id
    LEFT JOIN customers c ON c.id = l.customer_id
    WHERE ${chosenLicenses(ctx, filters)} ${andChosenUsage(filters)}`,
});
