/** What can happen to each type of resource. Webhooks and readers of the log rely on these names. */
const HAPPENINGS = {
  api_key: ['created', 'revoked'],
  bulk_change: ['created', 'stopped'],
  content: ['created', 'updated', 'deleted'],
  custom_field: ['created', 'updated', 'deleted'],
  customer: ['created', 'updated', 'deleted', 'custom_field_changed'],
  device: ['approval_requested', 'confirmed', 'rejected', 'reset', 'blacklisted', 'unblacklisted'],
  export: ['created', 'downloaded', 'deleted'],
  feature: ['created', 'updated', 'deleted'],
  format_key: ['created', 'deleted'],
  import: ['completed', 'undone'],
  invitation: ['created', 'revoked'],
  license: [
    ...['created', 'claimed', 'updated', 'renewed', 'transferred', 'key_replaced', 'deleted'],
    ...['suspended', 'reinstated', 'revoked', 'expiring', 'expired'],
    ...['activated', 'deactivated', 'checked_out', 'checked_in', 'consumed', 'file_issued'],
    ...['feature_assigned', 'feature_removed', 'usage_adjusted', 'custom_field_changed'],
  ],
  mail: ['resent', 'dismissed', 'test_sent'],
  member: [
    ...['added', 'role_changed', 'removed', 'password_changed', 'password_reset'],
    ...[
      'two_factor_enabled',
      'two_factor_disabled',
      'recovery_codes_replaced',
      'single_sign_on_linked',
    ],
  ],
  order: ['created', 'updated', 'deleted'],
  package_tag: ['set', 'removed'],
  policy: [
    ...['created', 'updated', 'deleted'],
    ...['wallet_set', 'wallet_removed', 'wallet_check_requested', 'wallet_check_failed'],
  ],
  product: ['created', 'updated', 'deleted'],
  signing_key: ['rotated', 'compromised'],
  stripe: ['connected', 'updated', 'disconnected', 'reconcile_requested'],
  stripe_event: ['retried', 'dismissed'],
  stripe_price: ['mapped', 'unmapped'],
  subscription: ['created', 'updated', 'deleted'],
  vendor: ['created', 'updated', 'plan_changed'],
  version: ['created', 'updated', 'deleted', 'published', 'yanked', 'file_added', 'file_removed'],
  webhook: ['created', 'updated', 'deleted', 'disabled', 'sent_by_hand'],
} as const;

type ResourceType = keyof typeof HAPPENINGS;

export type Happening<R extends ResourceType> = (typeof HAPPENINGS)[R][number];

export type EventType = { [R in ResourceType]: `${R}.${Happening<R>}` }[ResourceType];

export const EVENT_TYPES = Object.entries(HAPPENINGS).flatMap(([resource, happenings]) =>
  happenings.map((happening) => `${resource}.${happening}`),
);
