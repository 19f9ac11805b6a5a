import type { WalletChallenges } from '@licet/sdk/wallet';
import type { Context } from '@/lib/api/context';
import { portalUrl, readBrand } from '@/lib/vendor/branding/brand';
import type { WalletGrant } from '@/lib/platform/generated/client';
import { nodeOf, walletSdk } from './chain';

/** Challenges for one grant, kept in the database so that each works once among all processes. */
export async function challengesFor(ctx: Context, grant: WalletGrant): Promise<WalletChallenges> {
  const { vendor_id, policy_id, chain_id } = grant;
  const { walletChallenge } = ctx.db;
  const { walletChallenges } = await walletSdk();
  return walletChallenges({
    url: `${portalUrl(await readBrand(ctx))}/wallet`,
    chainId: Number(chain_id),
    statement: 'Claim your license. Signing costs nothing and moves no token.',
    verifySignature: (await nodeOf(grant)).verifySignature,
    store: {
      add: (message_hash, expires_at) =>
        walletChallenge.create({ data: { message_hash, vendor_id, policy_id, expires_at } }),
      take: async (message_hash) =>
        (await walletChallenge.deleteMany({ where: { message_hash, policy_id } })).count > 0,
    },
  });
}
