import { z } from 'zod';
import * as output from '@/lib/api/output';
import { ActorType, Prisma } from '@/lib/platform/generated/client';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { andWithin } from './conditions';
import { defineReport } from './report';

/** The business. What the team does to its own accounts and tokens is for the audit log alone. */
const SUBJECTS = ['license', 'device', 'customer', 'order', 'subscription', 'import'];

const CUSTOMER =
  "CASE e.resource_type WHEN 'customer' THEN e.resource_id ELSE coalesce(e.customer_id, o.customer_id, s.customer_id) END";

export const activities = defineReport({
  row: z
    .object({
      sequence: output.integer,
      created_at: output.time,
      event_type: z.string(),
      actor_type: z.enum(ActorType),
      actor_name: output.maybeText,
      resource_type: z.string(),
      resource_id: output.maybeText,
      product_id: output.maybeText,
      customer_id: output.maybeText,
      customer_name: output.maybeText,
      license_id: output.maybeText,
      license_key_last4: output.maybeText,
      feature_code: output.maybeText,
      amount: output.maybeInteger,
    })
    .meta({ id: 'Activity' }),
  order: 'sequence',
  select: (ctx, filters) => Prisma.sql`
    SELECT e.sequence, e.created_at, e.event_type, e.actor_type::text, e.actor_name,
      e.resource_type, e.resource_id, e.product_id, e.license_id, l.license_key_last4,
      ${Prisma.raw(CUSTOMER)} AS customer_id, coalesce(e.customer_name, c.name) AS customer_name,
      e.metadata ->> 'feature_code' AS feature_code,
      CASE e.event_type WHEN 'license.consumed' THEN (e.metadata -> 'amount')::bigint END AS amount
    FROM events e
    LEFT JOIN licenses l ON l.id = e.license_id
    LEFT JOIN orders o ON o.id = e.resource_id
    LEFT JOIN subscriptions s ON s.id = e.resource_id
    LEFT JOIN customers c ON c.id = ${Prisma.raw(CUSTOMER)}
    WHERE ${reachable(ctx, 'e', filters)} AND e.sequence > 0 AND e.resource_type = ANY(${SUBJECTS})
      ${andWithin('e.created_at', filters)}
      ${andEquals(CUSTOMER, filters.customer_id)}
      ${andEquals('e.license_id', filters.license_id)}
      ${andEquals("e.metadata ->> 'feature_code'", filters.feature_code)}`,
});
