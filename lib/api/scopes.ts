export const SCOPES = [
  'admin',
  'product:read',
  'product:write',
  'license:read',
  'license:write',
  'device:write',
  'event:read',
  'webhook:write',
  'report:read',
  'report:export',
  'release:write',
] as const;

export type Scope = (typeof SCOPES)[number];

/** `admin` satisfies every scope. Write does not imply read. */
export function hasScope(held: readonly Scope[], needed: Scope): boolean {
  return held.includes('admin') || held.includes(needed);
}
