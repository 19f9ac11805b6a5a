// For the OpenAPI document. Runtime answers are not parsed on their way out: the tests check them.
import { z } from 'zod';
import { licenseType } from '@/lib/licensing/catalog/policy-schema';
import { LICENSE_STATUSES } from '@/lib/licensing/model/status';

const time = z.iso.datetime();
const text = z.string();

const terms = z
  .object({
    id: text,
    type: licenseType,
    product: z.object({ id: text, code: text }),
    plan: z.object({ code: text, name: text }),
    licensee: z.object({ name: text, email: text }).partial().optional(),
    starts_at: time.optional(),
    expires_at: time.optional(),
    maintenance_expires_at: time.optional(),
    grace_period_days: z.int(),
    degraded_period_days: z.int(),
    version_range: text.optional(),
    domains: z.array(text).optional(),
    allow_localhost: z.boolean().optional(),
    features: z.array(
      z.object({
        code: text,
        enabled: z.boolean(),
        advanced: z.boolean().optional(),
        expires_at: time.optional(),
        quota: z.int().optional(),
      }),
    ),
    limits: z.record(text, z.int()),
    metadata: z.record(text, z.unknown()).optional(),
  })
  .meta({ id: 'LicenseTerms' });

const answer = z.object({
  license_id: text,
  status: z.enum(LICENSE_STATUSES),
  license_type: licenseType,
  entitlement_version: z.int(),
  issued_at: time,
  expires_at: time.optional(),
  device_id: text,
  operation: text,
  product_id: text,
  product_code: text,
  fingerprint: text.optional(),
  nonce: text.optional(),
  key_digest: text,
});

export const devicelessSchema = answer.omit({ device_id: true });

const granting = answer.extend({
  features: z.array(
    z
      .object({
        code: text,
        enabled: z.boolean(),
        quota: z.int().optional(),
        consumed: z.int().optional(),
        remaining: z.int().optional(),
      })
      .meta({ id: 'FeatureUsage' }),
  ),
  version_eligibility: z
    .object({
      app_version: text,
      is_entitled: z.boolean(),
      enforced: z.boolean(),
      released_at: time.optional(),
      eligible_through: time.optional(),
    })
    .meta({ id: 'VersionEligibility' })
    .optional(),
  valid: z.literal(true),
  paid: z.boolean(),
  config: z.record(text, text),
  offline_until: time,
  license: terms,
  grant: text.optional(),
});

export const entitlementSchema = granting
  .extend({
    next_check_at: time,
    counted: z.object({ feature_code: text, amount: z.int(), event_id: text }).optional(),
  })
  .meta({ id: 'Entitlement' });
export const deactivationSchema = answer.meta({ id: 'Deactivation' });
export const checkinSchema = answer.extend({ lease_expires_at: time }).meta({ id: 'EndedLease' });
export const leaseSchema = granting.extend({ lease_expires_at: time }).meta({ id: 'Lease' });
export const checkoutSchema = leaseSchema.extend({ lease_token: text }).meta({ id: 'Checkout' });
