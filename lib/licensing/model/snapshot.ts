// What a snapshot holds, as types and as SQL. server/database/snapshot-triggers.ts keeps the stored ones true.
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

/** `PolicySnapshot` of the policy `p`, as JSON. */
export const POLICY_SNAPSHOT = `json_build_object(
  'policy', p,
  'product', (SELECT sold FROM (SELECT id, code, name, domains, dialects FROM products WHERE id = p.product_id) sold),
  'features', ARRAY(
    SELECT offered FROM (
      SELECT id, code, advanced, id = ANY (ARRAY(SELECT feature_id FROM policy_features WHERE policy_id = p.id)) AS included
      FROM features WHERE product_id = p.product_id ORDER BY code
    ) offered))`;

/** Times are written as answers carry them, so that a validation need not convert any. */
const isoSql = (time: string): string =>
  `to_char(${time} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const columnSql = (name: string): string =>
  name.endsWith('_at') ? `${isoSql(`l.${name}`)} AS ${name}` : `l.${name}`;

/** `OwnSnapshot` of the license `l`, as JSON. */
export const OWN_SNAPSHOT = `(SELECT to_json(own) FROM (
  SELECT ${COLUMNS.map(columnSql).join(', ')},
    ${PURCHASE_SQL.order} AS "order", ${PURCHASE_SQL.subscription} AS subscription,
    (SELECT c FROM (SELECT name, email FROM customers WHERE id = l.customer_id) c) AS customer,
    ARRAY(
      SELECT json_build_array(feature_id, enabled, ${isoSql('expires_at')}, max_consumptions, total_consumptions)
      FROM license_features WHERE license_id = l.id ORDER BY feature_id) AS overrides
  ) own)`;

/** How a changed row of a table leads to the licenses, or the products, whose snapshots read it. */
export interface SnapshotSource {
  /** The row's column that says whose it is. */
  key: string;
  /** SQL for the owners' ids, given the array `changed` of those keys. Absent if they are the ids. */
  owners?: string;
  /** Set where a license refers to the row by a foreign key, so that only an edit of it can matter. */
  isLinked?: true;
}

const linkedBy = (column: string): SnapshotSource => ({
  key: 'id',
  owners: `SELECT id FROM licenses WHERE ${column} = ANY (changed)`,
  isLinked: true,
});

/** Every table that `OWN_SNAPSHOT` reads. The server does not start while one is missing. */
export const LICENSE_SOURCES: Record<string, SnapshotSource> = {
  licenses: { key: 'id' },
  license_keys: { key: 'license_id' },
  license_features: { key: 'license_id' },
  customers: linkedBy('customer_id'),
  orders: linkedBy('order_id'),
  subscriptions: linkedBy('subscription_id'),
};

/** The same for `POLICY_SNAPSHOT`. A product's policies are written together. */
export const POLICY_SOURCES: Record<string, SnapshotSource> = {
  products: { key: 'id' },
  policies: { key: 'product_id' },
  features: { key: 'product_id' },
  policy_features: {
    key: 'policy_id',
    owners: 'SELECT product_id FROM policies WHERE id = ANY (changed)',
  },
};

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

/** Built afresh from the tables, and not read from the stored ones. */
export async function loadLicenseSnapshot(ctx: Context, id: string): Promise<LicenseSnapshot> {
  found(await ctx.db.license.findUnique({ where: { id }, select: { id: true } }), 'license');
  const [row] = await ctx.db.$queryRawUnsafe<{ own: OwnSnapshot; plan: PolicySnapshot }[]>(
    `SELECT ${OWN_SNAPSHOT} AS own, ${POLICY_SNAPSHOT} AS plan
     FROM licenses l JOIN policies p ON p.id = l.policy_id WHERE l.id = $1`,
    id,
  );
  const { own, plan } = found(row, 'license');
  return joinSnapshots(own, plan);
}
