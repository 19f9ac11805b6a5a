import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import type { License, Policy } from '@/lib/platform/generated/client';
import { PURCHASE_SQL, type Purchased } from './payment';

/** A row as PostgreSQL writes it in JSON. */
export type AsJson<Row> = {
  [Column in keyof Row]: Row[Column] extends Date
    ? string
    : Row[Column] extends Date | null
      ? string | null
      : Row[Column] extends bigint
        ? number
        : Row[Column];
};

/** A feature that the policy grants or the license overrides. */
export interface FeatureSnapshot {
  id: string;
  code: string;
  advanced: boolean;
  enabled: boolean;
  expires_at: string | null;
  quota: number | null;
  consumed: number;
}

const COLUMNS = [
  ...['id', 'vendor_id', 'product_id', 'policy_id', 'revision', 'customer_name', 'customer_email'],
  ...[
    'starts_at',
    'expires_at',
    'maintenance_expires_at',
    'suspended_at',
    'suspended_by',
    'revoked_at',
  ],
  ...['max_activations', 'fingerprint', 'domains', 'version_range', 'wallet_address'],
  ...['config', 'metadata', 'total_consumptions', 'sealed_key'],
] as const;

/** All that is needed to judge a license and to say what it grants. */
export interface LicenseSnapshot {
  license: AsJson<Pick<License, (typeof COLUMNS)[number]>> & Purchased;
  policy: AsJson<Policy>;
  product: { id: string; code: string; name: string; domains: string[]; dialects: string[] };
  customer: { name: string; email: string | null } | null;
  features: FeatureSnapshot[];
}

/** What all licenses of a policy share. */
export interface PolicySnapshot extends Pick<LicenseSnapshot, 'policy' | 'product'> {
  features: (Pick<FeatureSnapshot, 'id' | 'code' | 'advanced'> & { included: boolean })[];
}

type Override = [
  feature: string,
  enabled: boolean | null,
  expires_at: string | null,
  quota: number | null,
  consumed: number,
];

/** What is one license's alone. */
export type OwnSnapshot = LicenseSnapshot['license'] &
  Pick<LicenseSnapshot, 'customer'> & { overrides: Override[] };

/** `PlanFacts` of the policy `p`, as JSON. */
export const POLICY_SNAPSHOT = `json_build_object(
  'policy', p,
  'product', (SELECT sold FROM (SELECT id, code, name, domains, dialects FROM products WHERE id = p.product_id) sold),
  'features', ARRAY(
    SELECT offered FROM (
      SELECT id, code, advanced, id = ANY (ARRAY(SELECT feature_id FROM policy_features WHERE policy_id = p.id)) AS included
      FROM features WHERE product_id = p.product_id ORDER BY code
    ) offered))`;

/** `OwnFacts` of the license `l`, as columns. */
export const OWN_SNAPSHOT = `${COLUMNS.map((column) => `l.${column}`).join(', ')},
  ${PURCHASE_SQL.order} AS "order", ${PURCHASE_SQL.subscription} AS subscription,
  (SELECT c FROM (SELECT name, email FROM customers WHERE id = l.customer_id) c) AS customer,
  ARRAY(
    SELECT json_build_array(feature_id, enabled, expires_at, max_consumptions, total_consumptions)
    FROM license_features WHERE license_id = l.id) AS overrides`;

export function joinSnapshots(
  license: OwnSnapshot,
  { policy, product, features: offered }: PolicySnapshot,
): LicenseSnapshot {
  const features: FeatureSnapshot[] = [];
  for (const { id, code, advanced, included } of offered) {
    const [, enabled = null, expires_at = null, quota = null, consumed = 0] =
      license.overrides.find(([feature]) => feature === id) ?? [];
    if (included || enabled !== null)
      features.push({ id, code, advanced, enabled: enabled ?? true, expires_at, quota, consumed });
  }
  return { license, policy, product, customer: license.customer, features };
}

export async function loadLicenseSnapshot(ctx: Context, id: string): Promise<LicenseSnapshot> {
  found(await ctx.db.license.findUnique({ where: { id }, select: { id: true } }), 'license');
  const [row] = await ctx.db.$queryRawUnsafe<{ own: OwnSnapshot; plan: PolicySnapshot }[]>(
    `SELECT to_json(own) AS own, ${POLICY_SNAPSHOT} AS plan
     FROM (SELECT ${OWN_SNAPSHOT} FROM licenses l WHERE l.id = $1) own JOIN policies p ON p.id = own.policy_id`,
    id,
  );
  const { own, plan } = found(row, 'license');
  return joinSnapshots(own, plan);
}
