import { z } from 'zod';
import * as output from '@/lib/api/output';
import { Prisma } from '@/lib/platform/generated/client';
import { entryShape } from '@/lib/licensing/usage/entry-shape';
import { chosenUsage } from './conditions';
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
      license_deleted: z.boolean(),
    })
    .meta({ id: 'UsageLedgerRow' }),
  select: (ctx, filters) => Prisma.sql`
    SELECT u.id, u.created_at, u.license_id, u.feature_code, u.kind::text, u.amount, u.credits,
      u.event_id, u.device_id, u.product_id, u.customer_id, l.id IS NULL AS license_deleted,
      coalesce(l.license_key_last4, u.license_key_last4) AS license_key_last4,
      coalesce(u.customer_name, c.name) AS customer_name
    FROM usage_entries u
    LEFT JOIN licenses l ON l.id = u.license_id
    LEFT JOIN customers c ON c.id = u.customer_id
    WHERE ${chosenUsage(ctx, filters)}`,
});
