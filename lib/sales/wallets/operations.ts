import type { z } from 'zod';
import { emitEvent, takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import { portalUrl, readBrand } from '@/lib/vendor/branding/brand';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import type { WalletGrant } from '@/lib/platform/generated/client';
import { addJob } from '@/lib/platform/queue';
import { vault } from '@/lib/platform/vault';
import { checkGrant } from './check-grant';
import { walletGrantFields, walletGrantSchema } from './grant-schema';

const UNCHECKED = { busy_until: null, resume_after: '', checked_at: null, check_error: null };

async function findGrant(ctx: Context, policy_id: string): Promise<WalletGrant> {
  return found(await ctx.db.walletGrant.findFirst({ where: { policy_id } }), 'wallet grant');
}

async function readGrant(ctx: Context, id: string): Promise<z.input<typeof walletGrantSchema>> {
  const claimed = { wallet_policy_id: id, revoked_at: null };
  return {
    ...(await findGrant(ctx, id)),
    claim_url: `${portalUrl(await readBrand(ctx))}/wallet`,
    licenses_claimed: await ctx.db.license.count({ where: claimed }),
    licenses_without_token: await ctx.db.license.count({
      where: { ...claimed, suspended_by: { has: 'wallet' } },
    }),
  };
}

async function nodeColumns(url: string): Promise<Pick<WalletGrant, 'sealed_rpc_url' | 'rpc_host'>> {
  return { sealed_rpc_url: (await vault()).seal(url), rpc_host: new URL(url).host };
}

export const getWalletGrant = operation({
  id: 'getWalletGrant',
  route: 'GET /policies/{id}/wallet',
  summary: 'The token that grants a policy, and how its last check went',
  scope: 'product:read',
  output: walletGrantSchema,
  handle: (ctx, { params }) => readGrant(ctx, params.id),
});

export const setWalletGrant = operation({
  id: 'setWalletGrant',
  route: 'PUT /policies/{id}/wallet',
  summary: 'Grant a policy to the holders of an ERC-721 or ERC-1155 token',
  // It hands out licenses, which editing the catalog does not.
  scope: 'admin',
  body: walletGrantFields,
  output: walletGrantSchema,
  async handle(ctx, { params: { id: policy_id }, body: { rpc_url, token_id = null, ...fields } }) {
    const policy = await findPolicy(ctx, policy_id);
    if (fields.standard === 'erc1155' && token_id === null)
      throw invalidField('token_id', 'An ERC-1155 token needs its id.');
    await takeAdvisoryLock(ctx, `wallet grant of ${policy_id}`);
    const node = rpc_url ? await nodeColumns(rpc_url) : undefined;
    const key = { vendor_id: ctx.vendorId, policy_id };
    const token = { ...fields, token_id };

    const data = { ...token, ...node, ...UNCHECKED, revision: { increment: 1 } };
    const { count } = await ctx.db.walletGrant.updateMany({ where: key, data });
    if (count === 0) {
      if (!node) throw invalidField('rpc_url', 'This is required.');
      await ctx.db.walletGrant.create({ data: { ...key, ...token, ...node } });
    }
    // Block numbers of another chain, or from a node that lied, would hold up every later check.
    await ctx.db.license.updateMany({
      where: { wallet_policy_id: policy_id, wallet_block: { not: null } },
      data: { wallet_block: null },
    });
    await addJob(ctx.db, checkGrant, key);
    await emitEvent(ctx, 'policy.wallet_set', policy, { ...token, rpc_host: node?.rpc_host });
    return readGrant(ctx, policy_id);
  },
});

export const deleteWalletGrant = operation({
  id: 'deleteWalletGrant',
  route: 'DELETE /policies/{id}/wallet',
  summary: 'End claims and checks. Licenses that were claimed stay as they are',
  scope: 'admin',
  async handle(ctx, { params }) {
    const { policy_id } = await findGrant(ctx, params.id);
    await ctx.db.walletGrant.deleteMany({ where: { policy_id } });
    await emitEvent(ctx, 'policy.wallet_removed', await findPolicy(ctx, policy_id));
  },
});

export const checkWalletGrant = operation({
  id: 'checkWalletGrant',
  route: 'POST /policies/{id}/wallet/check',
  summary: 'Read every claimed wallet now, in the background',
  scope: 'license:write',
  async handle(ctx, { params }) {
    const { vendor_id, policy_id } = await findGrant(ctx, params.id);
    await addJob(ctx.db, checkGrant, { vendor_id, policy_id });
    await emitEvent(ctx, 'policy.wallet_check_requested', await findPolicy(ctx, policy_id));
  },
});
