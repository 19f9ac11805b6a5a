import { hasScope, type Scope } from '@/lib/api/scopes';

/** The pages that some role may not open, and with each the pages below it. */
const SCOPE_OF_PAGE: Record<string, Scope> = {
  '/dashboard/api-tokens': 'admin',
  '/dashboard/exports': 'report:export',
  '/dashboard/import': 'admin',
  '/dashboard/licenses/new': 'license:write',
  '/dashboard/mail': 'license:write',
  '/dashboard/policies/new': 'product:write',
  '/dashboard/stripe': 'admin',
  '/dashboard/team': 'admin',
  '/dashboard/webhooks': 'webhook:write',
};

/** Whether a link is worth offering. It is the page itself that refuses. */
export function mayOpen(scopes: readonly Scope[], href: string): boolean {
  const path = `${href.replace(/[?#].*/, '')}/`;
  return Object.entries(SCOPE_OF_PAGE).every(
    ([page, scope]) => !path.startsWith(`${page}/`) || hasScope(scopes, scope),
  );
}
