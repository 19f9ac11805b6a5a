// Decides what each row does. Nothing here writes.
import { isDeepStrictEqual } from 'node:util';
import { slugOf } from '@/lib/api/slug';
import { checkLicense, defaultExpiry } from '@/lib/licensing/licenses/check-fields';
import type { FullLicense } from '@/lib/licensing/model/find-license';
import { keyColumns } from '@/lib/licensing/model/license-key';
import { statusOf, type LicenseStatus } from '@/lib/licensing/model/status';
import { newId } from '@/lib/platform/ids';
import type { Placement } from './catalog';
import { tidyName, type LicenseRow } from './cells/cells';
import { Fault } from './fault';

export const ACTIONS = ['create', 'update', 'skip'] as const;

/** The customer that a row names, and the id and code to give them if they turn out to be new. */
interface Owner {
  id: string;
  code: string;
  name: string | undefined;
  email: string | undefined;
}

export interface Step {
  action: (typeof ACTIONS)[number];
  license_id?: string;
  /** The columns of a new license, or those that change. */
  fields?: object;
  owner?: Owner;
  /** Where the license will stand, for the preview. */
  status?: LicenseStatus;
  /** Why the license will not be what its row says. */
  warning?: string;
}

function ownerOf(name: string | undefined, email: string | undefined): Owner | undefined {
  const label = name ?? email;
  return label ? { id: newId('cus'), code: slugOf(label), name, email } : undefined;
}

function termsOf(row: LicenseRow): Partial<LicenseRow> {
  const { license_key, status, product, policy, customer_name, customer_email, ...terms } = row;
  return terms;
}

/** Status follows from the date, so a row that says otherwise would let someone in by mistake. */
function checkExpired({ status }: LicenseRow, expiresAt: Date | null | undefined, now: Date): void {
  if (status === 'expired' && !(expiresAt && expiresAt <= now))
    throw new Fault('This license is marked expired, but has no expiry date in the past.', {
      column: 'status',
    });
}

export async function planNew(
  row: LicenseRow,
  { product, policy }: Placement,
  now: Date,
): Promise<Step> {
  const fields = {
    expires_at: defaultExpiry(policy, row.starts_at),
    starts_at: null,
    domains: [],
    config: {},
    metadata: {},
    ...termsOf(row),
    ...(await keyColumns(row.license_key, product.key_prefix)),
    product_id: product.id,
    policy_id: policy.id,
    revision: 1 - policy.revision,
    suspended_at: row.status === 'suspended' ? now : null,
    revoked_at: row.status === 'revoked' ? now : null,
  };
  checkLicense(fields, policy);
  checkExpired(row, fields.expires_at, now);
  const owner = ownerOf(row.customer_name ?? undefined, row.customer_email ?? undefined);
  const status = statusOf(fields, policy, now);
  return { action: 'create', license_id: newId('lic'), fields, owner, status };
}

/** An empty cell leaves the customer as it is. Another address is another customer; another name is not. */
function ownerChange(
  row: LicenseRow,
  before: FullLicense,
): { owner?: Owner; customer_name?: string } {
  const nameBefore = before.customer_name ?? before.customer?.name;
  const emailBefore = before.customer_email ?? before.customer?.email ?? undefined;
  const name = row.customer_name ?? undefined;
  if (row.customer_email && row.customer_email.toLowerCase() !== emailBefore?.toLowerCase())
    return { owner: ownerOf(name, row.customer_email) };
  if (!name || name === tidyName(nameBefore ?? '')) return {};
  return emailBefore ? { customer_name: name } : { owner: ownerOf(name, undefined) };
}

/** An import can suspend and revoke, but never undoes either: an old file must not let anyone back in. */
export function planExisting(
  row: LicenseRow,
  before: FullLicense,
  { policy }: Placement,
  now: Date,
): Step {
  const { status } = row;
  if (before.revoked_at) {
    const warning = 'This license has been revoked here, and that is final.';
    return {
      action: 'skip',
      status: 'revoked',
      warning: status === 'revoked' ? undefined : warning,
    };
  }
  const wanted = { ...termsOf(row), policy_id: policy.id };
  const after = { ...before, ...wanted };
  checkLicense(after, policy);
  checkExpired(row, after.expires_at, now);

  const { owner, ...renamed } = ownerChange(row, before);
  const differs = ([name, value]: [string, unknown]): boolean =>
    !isDeepStrictEqual(value, before[name as keyof FullLicense]);
  const fields = {
    ...Object.fromEntries(Object.entries(wanted).filter(differs)),
    ...renamed,
    ...(status === 'suspended' && !before.suspended_at && { suspended_at: now }),
    ...(status === 'revoked' && { revoked_at: now }),
  };
  const warning =
    before.suspended_at && status === 'active'
      ? 'This license is suspended here, and stays so until it is reinstated.'
      : undefined;
  const outcome = { warning, status: statusOf({ ...before, ...fields }, policy, now) };
  if (!owner && Object.keys(fields).length === 0) return { action: 'skip', ...outcome };
  return { action: 'update', license_id: before.id, fields, owner, ...outcome };
}
