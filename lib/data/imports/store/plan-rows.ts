// Decides what each row does. Nothing here writes.
import { isDeepStrictEqual } from 'node:util';
import * as input from '@/lib/api/input';
import { slugOf } from '@/lib/api/slug';
import { checkLicense, daysAfter, defaultExpiry } from '@/lib/licensing/licenses/check-fields';
import type { FullLicense } from '@/lib/licensing/model/find-license';
import { licenseeOf } from '@/lib/licensing/model/ownership';
import { keyColumns } from '@/lib/licensing/model/license-key';
import {
  detailedStatusOf,
  statusOf,
  type DetailedStatus,
  type LicenseStatus,
} from '@/lib/licensing/model/status';
import { isSameAddress } from '@/lib/platform/email-address';
import type { Policy } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import type { Placement } from '../catalog';
import { tidyName, type LicenseRow } from '../cells/cells';
import { Fault } from '../fault';
import type { NumberedRow } from '../read-row';
import type { PreviewRow } from '../result';

/** The customer that a row names, and the id and code to give them if they turn out to be new. */
interface Owner {
  id: string;
  code: string;
  name: string | undefined;
  email: string | undefined;
  /** The license's present customer, if the row only adds or corrects their address. */
  known?: string;
}

export interface Step {
  action: PreviewRow['action'];
  license_id?: string;
  /** The columns of a new license, or those that change. */
  fields?: object;
  owner?: Owner;
  /** The customer whose address this row confirms. */
  confirms?: string;
  /** The license's status afterwards. A key that opens no license has none. */
  status?: LicenseStatus;
  detailed_status?: DetailedStatus;
  /** For the preview: the license before an update. */
  before?: FullLicense;
  /** Why the license will not be what its row says. */
  warning?: string;
}

export type StagedRow = NumberedRow & Step & { key_hash: string };

function ownerOf(name: string | undefined, email: string | undefined): Owner | undefined {
  const label = name ?? email;
  return label ? { id: newId('cus'), code: slugOf(label), name, email } : undefined;
}

const TERMS = [
  ...['starts_at', 'expires_at', 'maintenance_expires_at', 'max_activations'],
  ...['fingerprint', 'domains', 'version_range', 'config', 'metadata'],
] as const;

type Terms = Pick<LicenseRow, (typeof TERMS)[number]>;

/** What the row says of the license's own terms. `started` is when its days begin if it does not say. */
function termsOf(row: LicenseRow, policy: Policy, started: Date): Terms {
  const terms: Terms = Object.fromEntries(
    TERMS.flatMap((name) => (name in row ? [[name, row[name]]] : [])),
  );
  const { duration_days: days, seat_multiplier: times } = row;
  if (days && !row.expires_at) terms.expires_at = daysAfter(row.starts_at ?? started, days);
  if (times && times > 1)
    terms.max_activations = input
      .integer(0)
      .catch(0)
      .parse(times * (row.max_activations ?? policy.max_activations));
  return terms;
}

function statusesOf(
  license: Parameters<typeof statusOf>[0],
  policy: Policy,
  now: Date,
): Partial<Step> {
  return {
    status: statusOf(license, policy, now),
    detailed_status: detailedStatusOf(license, policy, now),
  };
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
    ...termsOf(row, policy, now),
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
  return {
    action: 'create',
    license_id: newId('lic'),
    fields,
    owner,
    ...statusesOf(fields, policy, now),
  };
}

/**
 * An empty cell leaves the customer as it is. Another name is the same customer, and so is another
 * address under the same name. Both together are another customer.
 */
function ownerChange(
  row: LicenseRow,
  before: FullLicense,
): Pick<Step, 'owner' | 'confirms'> & { customer_name?: string } {
  const was = licenseeOf(before, before.customer);
  const [name, email] = [row.customer_name ?? undefined, row.customer_email ?? undefined];
  const isSameName = name?.toLowerCase() === tidyName(was.name ?? '').toLowerCase();
  if (email && !isSameAddress(email, was.email ?? '')) {
    const isSameCustomer = !before.customer_email && (name ? isSameName : !was.email);
    const known = (isSameCustomer && before.customer_id) || undefined;
    return { owner: { ...(ownerOf(name, email) as Owner), known } };
  }
  const confirms = (email && before.customer_id) || undefined;
  if (!name || name === tidyName(was.name ?? '')) return { confirms };
  return was.email ? { customer_name: name, confirms } : { owner: ownerOf(name, undefined) };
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
      detailed_status: 'revoked',
      warning: status === 'revoked' ? undefined : warning,
    };
  }
  const wanted = { ...termsOf(row, policy, before.created_at), policy_id: policy.id };
  // Days alone do not say when they began, so they do not move an expiry.
  if (row.duration_days && !row.expires_at && before.expires_at) delete wanted.expires_at;
  const after = { ...before, ...wanted };
  checkLicense(after, policy);
  checkExpired(row, after.expires_at, now);

  const { owner, confirms, ...renamed } = ownerChange(row, before);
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
  const outcome = {
    license_id: before.id,
    warning,
    confirms,
    ...statusesOf({ ...before, ...fields }, policy, now),
  };
  if (!owner && Object.keys(fields).length === 0) return { action: 'skip', ...outcome };
  return { action: 'update', fields, owner, before, ...outcome };
}
