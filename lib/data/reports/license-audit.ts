import { z } from 'zod';
import * as output from '@/lib/api/output';
import type { EventType } from '@/lib/api/event-types';
import { detailedStatus } from '@/lib/licensing/licenses/license-schema';
import { PURCHASE_SQL } from '@/lib/licensing/model/payment';
import { LICENSE_STATUSES, statusOf } from '@/lib/licensing/model/status';
import { DETAILED_STATUS_SQL } from '@/lib/licensing/model/status-sql';
import { Prisma, type License, type Policy } from '@/lib/platform/generated/client';
import {
  andWithin,
  byFeatureShape,
  chosenLicenses,
  consumedShape,
  consumption,
  SEATS_IN_USE,
} from './conditions';
import { defineReport } from './report';

/** A download changes nothing, and an activation has a column of its own. */
const NO_CHANGES: EventType[] = ['license.file_issued', 'license.activated'];

/** A row names the present customer, so what an earlier one used is left out. */
const OWN_USAGE = Prisma.sql`u.license_id = l.id AND (u.customer_id IS NULL OR u.customer_id = l.customer_id)`;

const row = z
  .object({
    id: z.string().describe("The license's id."),
    license_key_last4: z.string(),
    status: z.enum(LICENSE_STATUSES),
    product_id: z.string(),
    product_name: z.string(),
    policy_name: z.string(),
    customer_id: output.maybeText,
    customer_name: output.maybeText,
    created_at: output.time,
    expires_at: output.maybeTime,
    active_device_count: output.integer,
    seat_limit: z.int().describe('0 means no limit.'),
    activations: output.integer.describe('In the period.'),
    staff_changes: output.integer.describe('In the period, by staff or by API tokens.'),
    ...consumedShape,
    last_event_at: output.maybeTime.describe('In the period.'),
    detailed_status: detailedStatus,
    ...byFeatureShape,
  })
  .meta({ id: 'LicenseAuditRow' });

export const licenseAudit = defineReport({
  row,
  select: (ctx, filters) => Prisma.sql`
    SELECT l.id, l.license_key_last4, l.product_id, l.customer_id, l.created_at,
      l.starts_at, l.expires_at, l.suspended_at, l.revoked_at,
      ${Prisma.raw(PURCHASE_SQL.subscription)} AS subscription,
      plan.grace_period_days, plan.degraded_period_days, plan.name AS policy_name,
      p.name AS product_name, coalesce(l.customer_name, c.name) AS customer_name,
      coalesce(l.max_activations, plan.max_activations) AS seat_limit,
      ${SEATS_IN_USE} AS active_device_count, ${DETAILED_STATUS_SQL} AS detailed_status,
      used.*, history.*
    FROM licenses l
    JOIN products p ON p.id = l.product_id
    JOIN policies plan ON plan.id = l.policy_id
    LEFT JOIN customers c ON c.id = l.customer_id
    CROSS JOIN LATERAL ${consumption(OWN_USAGE, filters)}
    CROSS JOIN LATERAL (
      SELECT count(*) FILTER (WHERE e.event_type = 'license.activated') AS activations,
        count(*) FILTER (WHERE e.actor_type IN ('api_key', 'oidc_subject')
          AND e.event_type <> ALL(${NO_CHANGES})) AS staff_changes,
        max(e.created_at) AS last_event_at
      FROM events e WHERE e.license_id = l.id ${andWithin('e.created_at', filters)}
    ) history
    WHERE ${chosenLicenses(ctx, filters)} ${andWithin('l.created_at', { to: filters.to })}`,
  complete: (selected: z.input<typeof row> & License & Policy) => ({
    ...selected,
    status: statusOf(selected, selected, new Date()),
  }),
});
