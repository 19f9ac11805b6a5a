import { LICENSE_TYPES } from '@licet/sdk/core';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import * as output from '@/lib/api/output';
import { BindingMode, ReleaseChannel } from '@/lib/platform/generated/enums';
import { POLICY_DEFAULTS } from './policy-defaults';

export const licenseType = z.enum(LICENSE_TYPES);

const days = (min: number): z.ZodInt => input.integer(min, LIMITS.days);
const minutes = input.integer(1, LIMITS.days * 24 * 60);

/** Every policy has a value for each of these. */
const rules = {
  max_activations: input.integer(0).describe('Devices at once; 0 means no limit.'),
  binding: z.enum(BindingMode).describe('Whether validate, only activate, or staff bind a device.'),
  fingerprint_match_threshold: input.integer(0, 16).describe('Hardware parts that must agree.'),
  require_heartbeat: z.boolean().describe('A silent device loses its seat after the timeout.'),
  floating_timeout_minutes: minutes.describe('The life of a lease or seat without a heartbeat.'),
  allow_vm: z.boolean(),
  allow_container: z.boolean(),
  customer_can_free_seats: z.boolean(),
  require_domain: z.boolean().describe('A license that lists no domain runs on none.'),
  allow_localhost: z.boolean().describe('A domain lock does not hold on localhost.'),
  max_domains: input
    .integer(0, LIMITS.listLength)
    .describe('How many a customer may list; 0 leaves them to staff.'),
  require_payment: z.boolean().describe('Refuses a license whose order or subscription is unpaid.'),
  max_transfers: input.integer(0).describe('0 means no limit.'),
  grace_period_days: days(0).describe('After expiry, everything still works, with a warning.'),
  degraded_period_days: days(0).describe('After the grace period, advanced features are off.'),
  reminder_days: days(0).describe('How long before expiry the customer is told; 0 means never.'),
  validation_interval_minutes: minutes.describe('Gives next_check_at.'),
  offline_grace_days: days(0).describe('How long an answer is trusted during an outage.'),
  allow_offline_activation: z.boolean(),
  allow_unbound_files: z
    .boolean()
    .describe('If false, customers get only files bound to a device.'),
  release_channel: z
    .enum(ReleaseChannel)
    .describe('The least steady releases that a license gets.'),
  keep_releases_after_expiry: z
    .boolean()
    .describe('An expired license still downloads what came out before it expired.'),
};

export const policySchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    name: z.string(),
    code: z.string(),
    license_type: licenseType,
    ...rules,
    duration_days: output.maybeInteger,
    max_floating_users: output.maybeInteger,
    max_container_instances: output.maybeInteger,
    file_lifetime_days: output.maybeInteger,
    feature_ids: z.array(z.string()),
    config: output.config,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Policy' });

export const policyFields = z.strictObject({
  name: input.name,
  code: input.code.optional().describe('Defaults to a slug of the name.'),
  license_type: licenseType.optional().describe('Required on create.'),
  ...z.object(rules).partial().shape,
  duration_days: days(1).nullish().describe("Sets a new license's expiry."),
  max_floating_users: input.integer(0).nullish().describe('Floating seats; 0 means none.'),
  max_container_instances: input
    .integer(0)
    .nullish()
    .describe('How many of the seats containers may take; 0 means no limit.'),
  file_lifetime_days: days(1)
    .nullish()
    .describe('A file stops working this long after it is made.'),
  feature_ids: input.setOf(input.id).optional(),
  config: input.config,
  metadata: input.metadata,
  type: licenseType.optional().describe('Another name for license_type.'),
  max_devices: input.integer(0).optional().describe('Another name for max_activations.'),
});

/** States the defaults and does not fill them in: the audit log shows what was asked for. */
export const newPolicyFields = policyFields.extend(
  Object.fromEntries(
    Object.entries(POLICY_DEFAULTS).map(([name, value]) => [
      name,
      rules[name as keyof typeof rules].optional().meta({ default: value }),
    ]),
  ),
) as z.ZodObject as typeof policyFields;
