export const LICENSE_TYPES = [
  'perpetual',
  'time_limited',
  'subscription',
  'trial',
  'consumption',
] as const;

export type LicenseType = (typeof LICENSE_TYPES)[number];

export interface FeatureTerms {
  code: string;
  enabled: boolean;
  /** Turned off while the license is degraded. */
  advanced?: boolean;
  expires_at?: string;
  quota?: number;
}

/**
 * What a license grants. Files, runtime answers and grants all carry this shape, and one evaluator
 * judges it. Times are RFC 3339.
 */
export interface LicenseTerms {
  id: string;
  type: LicenseType;
  product: { id: string; code: string };
  plan: { code: string; name: string };
  /** Left out of middleware grants, which every visitor can read. So is `metadata`. */
  licensee?: { name?: string; email?: string };
  starts_at?: string;
  expires_at?: string;
  /** Versions released after this are not covered. */
  maintenance_expires_at?: string;
  grace_period_days: number;
  degraded_period_days: number;
  version_range?: string;
  /** Present on a license that is locked to domains. An empty list covers none. */
  domains?: string[];
  /** The lock does not hold on `localhost`, the names below it and loopback addresses. */
  allow_localhost?: boolean;
  features: FeatureTerms[];
  /** Such as `max_activations`. A limit that is absent does not apply. */
  limits: Record<string, number>;
  metadata?: Record<string, unknown>;
}
