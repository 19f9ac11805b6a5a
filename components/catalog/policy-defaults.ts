import type { Policy } from '@/components/dashboard/records';

/** What the form for a new policy starts with. A browser test holds these to the API's defaults. */
export const POLICY_DEFAULTS: Partial<Policy> = {
  grace_period_days: 0,
  degraded_period_days: 0,
  reminder_days: 7,
  binding: 'automatic',
  max_activations: 1,
  floating_timeout_minutes: 10,
  fingerprint_match_threshold: 2,
  max_transfers: 0,
  max_domains: 0,
  allow_vm: true,
  allow_container: true,
  customer_can_free_seats: true,
  validation_interval_minutes: 5,
  offline_grace_days: 3,
  allow_offline_activation: true,
  allow_unbound_files: true,
};
