import { isVersionRange } from '@licet/sdk/core';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';
import { licenseType } from '@/lib/licensing/catalog/policy-schema';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { domainList } from '@/lib/licensing/model/domain-lock';
import { Suspender } from '@/lib/platform/generated/enums';
import { DETAILED_STATUSES, LICENSE_STATUSES } from '@/lib/licensing/model/status';

export const detailedStatus = z
  .enum(DETAILED_STATUSES)
  .describe('As the dashboard shows it. Unlike status, it knows not_started, unpaid and degraded.');

export const licenseSchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    policy_id: z.string(),
    customer_id: output.maybeText,
    order_id: output.maybeText,
    subscription_id: output.maybeText,
    status: z.enum(LICENSE_STATUSES),
    detailed_status: detailedStatus,
    suspended_by: z.array(z.enum(Suspender)),
    verdict: z
      .object({
        status: z.enum(['active', 'warning', 'degraded', 'blocked']),
        code: z.string(),
        reason: z.string().optional().describe('Of a LICENSE_INACTIVE.'),
        message: z.string(),
      })
      .describe('Where the license stands now, as an app would be told.'),
    paid: z.boolean().describe('False while its order or subscription waits for money.'),
    product_name: z.string(),
    policy_name: z.string(),
    license_type: licenseType,
    license_key_prefix: z.string(),
    license_key_last4: z.string(),
    customer_email: output.maybeText,
    customer_name: output.maybeText,
    active_device_count: z.int(),
    seat_limit: z.int().describe("max_activations, or else the policy's. 0 means no limit."),
    floating_seats_in_use: z.int(),
    floating_seat_limit: output.maybeInteger,
    times_activated: z.int(),
    times_transferred: z.int(),
    total_consumptions: output.integer,
    entitlement_version: z.int(),
    starts_at: output.maybeTime,
    expires_at: output.maybeTime,
    maintenance_expires_at: output.maybeTime,
    max_activations: output.maybeInteger,
    fingerprint: output.maybeText,
    domains: z.array(z.string()),
    version_range: output.maybeText,
    wallet_address: output.maybeText.describe('The wallet that claimed it, in lower case.'),
    config: output.config,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'License' });

export const licenseWithKeySchema = z.object({ license: licenseSchema, license_key: z.string() });

const versionRange = input.name.refine(
  isVersionRange,
  'Use a semver range such as ^2.1 or >=1.0 <3.0.',
);

/** A license's metadata is signed, and some clients check that by writing the JSON again. */
function spellsAlike(value: unknown): boolean {
  if (value instanceof Object) return Object.values(value).every(spellsAlike);
  return typeof value !== 'number' || value === 0 || Math.abs(value) >= 1e-4;
}

export const ownerFields = {
  customer_id: input.clearable(input.id),
  customer_email: input.clearable(input.email),
  customer_name: input.clearable(input.name),
};

export const licenseFields = z.strictObject({
  policy_id: input.id,
  ...ownerFields,
  order_id: input.clearable(input.id),
  subscription_id: input.clearable(input.id),
  starts_at: input.time.nullish(),
  expires_at: input.endTime.nullish().describe("Defaults to the end of the policy's duration."),
  maintenance_expires_at: input.endTime
    .nullish()
    .describe('Perpetual licenses only: versions released later are not covered.'),
  max_activations: input.integer(0).nullish().describe("Overrides the policy's."),
  fingerprint: input.clearable(fingerprint).describe('Locks the license to one machine.'),
  domains: domainList.optional().describe("Overrides the product's."),
  version_range: input.clearable(versionRange),
  config: input.config,
  metadata: input.metadata.refine(
    spellsAlike,
    'Give a number below 0.0001 as text: languages spell it differently, and a signature then fails.',
  ),
});
