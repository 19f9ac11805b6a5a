import { emitEvent } from '@/lib/api/transaction';
import { operation } from '@/lib/api/operation';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import { checkLinks } from '@/lib/licensing/commerce/sale';
import { applyHeartbeatRule, lapsesDifferently } from '@/lib/licensing/devices/heartbeat-rule';
import { applyMachineLock, locksTighter } from '@/lib/licensing/devices/machine-lock';
import { changeOwner, editChangesOwner } from './change-owner';
import { checkLicense } from './check-fields';
import { expiryWarning } from './expiry-warning';
import { findLicense, reviseLicense } from '@/lib/licensing/model/find-license';
import { retireKey } from '@/lib/licensing/model/license-key';
import { licenseFields, licenseSchema } from './license-schema';
import { readLicense } from './present-licenses';

export const updateLicense = operation({
  id: 'updateLicense',
  route: 'PATCH /licenses/{id}',
  summary: 'Edit a license, or move it to another policy of its product',
  scope: 'license:write',
  body: licenseFields.partial(),
  output: licenseSchema,
  async warn(ctx, { params, body }) {
    const before = await findLicense(ctx, params.id);
    const policy = await findPolicy(ctx, body.policy_id ?? before.policy_id, 'policy_id');
    // Moved to another policy, a license keeps the expiry that it had.
    const isMoved =
      policy.license_type === 'perpetual' && before.policy.license_type !== 'perpetual';
    const { expires_at = isMoved ? before.expires_at : undefined } = body;
    const warnings = [
      (await editChangesOwner(ctx, before, body)) &&
        'This changes the owner: the last one’s name, address and device names are removed, but they still know the key. Transfer, below, also replaces it.',
      expiryWarning(expires_at, policy),
    ];
    return warnings.filter(Boolean).join(' ') || undefined;
  },
  async handle(ctx, { params: { id }, body }) {
    const before = await findLicense(ctx, id);
    const policy = await findPolicy(ctx, body.policy_id ?? before.policy_id, 'policy_id');
    const after = { ...before, ...body };
    checkLicense(after, policy);
    const relinked = body.order_id || body.subscription_id;
    await checkLinks(ctx, before.product_id, relinked ? after : body);

    const revision = before.revision + before.policy.revision + 1 - policy.revision;
    if (await editChangesOwner(ctx, before, body)) await changeOwner(ctx, before, body);
    await reviseLicense(ctx, id, { ...body, revision });
    if (lapsesDifferently(policy, before.policy)) await applyHeartbeatRule(ctx, policy, { id });
    if (after.fingerprint !== before.fingerprint || locksTighter(policy, before.policy))
      await applyMachineLock(ctx, after, policy);
    await emitEvent(ctx, 'license.updated', before, body);
    return readLicense(ctx, before);
  },
  replay: readLicense,
});

export const deleteLicense = operation({
  id: 'deleteLicense',
  route: 'DELETE /licenses/{id}',
  summary: 'Delete a license with its devices. Its key gets a signed refusal, and its usage stays',
  scope: 'license:write',
  async handle(ctx, { params: { id } }) {
    const license = await findLicense(ctx, id);
    await retireKey(ctx, id, 'deleted');
    // First, while there is an owner to note.
    await emitEvent(ctx, 'license.deleted', license, {
      license_key_last4: license.license_key_last4,
    });
    await ctx.db.license.delete({ where: { id } });
  },
});
