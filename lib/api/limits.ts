export const LIMITS = {
  bodyBytes: 1_048_576,
  nesting: 32,
  /** Of `metadata` and of `config`, as JSON. */
  mapBytes: 65_536,
  textLength: 255,
  listLength: 1000,
  days: 36_500,
  count: 1_000_000_000,
  /** Active endpoints of one vendor. */
  webhooks: 12,
  pageSize: 200,
  defaultPageSize: 50,
  failedAttemptsPerMinute: 120,
} as const;
