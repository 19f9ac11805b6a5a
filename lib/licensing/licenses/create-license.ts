import { emitEvent } from '@/lib/api/transaction';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import { findProduct } from '@/lib/licensing/catalog/products';
import { checkLinks } from '@/lib/licensing/commerce/sale';
import { enforceCap } from '@/lib/api/caps';
import { newId } from '@/lib/platform/ids';
import { checkLicense, defaultExpiry } from './check-fields';
import { expiryWarning } from './expiry-warning';
import { readLicenseWithKey } from './key-operations';
import { generateLicenseKey, keptKey, registerKey } from '@/lib/licensing/model/license-key';
import { licenseFields, licenseWithKeySchema } from './license-schema';
import { readLicense } from './present-licenses';

export const createLicense = operation({
  id: 'createLicense',
  route: 'POST /licenses',
  summary: 'Issue a license',
  scope: 'license:write',
  body: licenseFields.extend({
    product_id: input.id,
    key: keptKey.optional().describe('An existing key to keep, instead of a new one.'),
  }),
  output: licenseWithKeySchema,
  statuses: [201],
  async warn(ctx, { body: { policy_id, starts_at, expires_at } }) {
    const policy = await findPolicy(ctx, policy_id, 'policy_id');
    return expiryWarning(
      expires_at === undefined ? defaultExpiry(policy, starts_at) : expires_at,
      policy,
    );
  },
  async handle(ctx, { body: { key: kept, ...fields } }) {
    const product = await findProduct(ctx, fields.product_id, 'product_id');
    const policy = await findPolicy(ctx, fields.policy_id, 'policy_id');
    checkLicense(fields, policy);

    const id = newId('lic');
    const key = kept ?? generateLicenseKey(product.key_prefix);
    const license = await ctx.db.license.create({
      data: {
        expires_at: defaultExpiry(policy, fields.starts_at),
        domains: [],
        ...fields,
        ...(await checkLinks(ctx, product.id, fields)),
        ...(await registerKey(ctx, id, key, product.key_prefix)),
        id,
        vendor_id: ctx.vendorId,
        revision: 1 - policy.revision,
      },
    });
    await enforceCap(ctx, 'max_active_licenses');
    await emitEvent(ctx, 'license.created', license, fields);
    return { license: await readLicense(ctx, license), license_key: key };
  },
  replay: readLicenseWithKey,
});
