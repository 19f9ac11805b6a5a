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
export interface FeatureFacts {
  id: string;
  code: string;
  advanced: boolean;
  enabled: boolean;
  expires_at: string | null;
  quota: number | null;
  consumed: number;
}

/** All that is needed to judge a license and to say what it grants. */
export interface LicenseFacts {
  license: AsJson<License> & Purchased;
  policy: AsJson<Policy>;
  product: { id: string; code: string; name: string; domains: string[]; dialects: string[] };
  customer: { name: string; email: string | null } | null;
  features: FeatureFacts[];
}

/** `LicenseFacts` of the license `l`, as one JSON value. */
export const LICENSE_FACTS = `json_build_object(
  'license', (SELECT bought FROM (
    SELECT l.*, ${PURCHASE_SQL.order} AS "order", ${PURCHASE_SQL.subscription} AS subscription) bought),
  'policy', (SELECT p FROM policies p WHERE p.id = l.policy_id),
  'product', (SELECT p FROM (SELECT id, code, name, domains, dialects FROM products WHERE id = l.product_id) p),
  'customer', (SELECT c FROM (SELECT name, email FROM customers WHERE id = l.customer_id) c),
  'features', ARRAY(
    SELECT granted FROM (
      SELECT f.id, f.code, f.advanced, coalesce(own.enabled, true) AS enabled, own.expires_at,
             own.max_consumptions AS quota, coalesce(own.total_consumptions, 0) AS consumed
      FROM features f
      LEFT JOIN policy_features plan ON plan.policy_id = l.policy_id AND plan.feature_id = f.id
      LEFT JOIN license_features own ON own.license_id = l.id AND own.feature_id = f.id
      WHERE f.product_id = l.product_id AND (plan.feature_id IS NOT NULL OR own.enabled IS NOT NULL)
      ORDER BY f.code
    ) granted)
)`;

export async function loadLicenseFacts(ctx: Context, id: string): Promise<LicenseFacts> {
  found(await ctx.db.license.findUnique({ where: { id }, select: { id: true } }), 'license');
  const [row] = await ctx.db.$queryRawUnsafe<{ facts: LicenseFacts }[]>(
    `SELECT ${LICENSE_FACTS} AS facts FROM licenses l WHERE l.id = $1`,
    id,
  );
  return found(row, 'license').facts;
}
