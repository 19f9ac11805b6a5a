import type { WalletProof } from '@licet/sdk/wallet';
import { call } from '@/lib/api/call';
import { transaction, emitEvent, takeAdvisoryLock } from '@/lib/api/transaction';
import { createContext, type Context } from '@/lib/api/context';
import { ApiError, conflict, found, isApiError } from '@/lib/api/errors';
import { rateLimit } from '@/lib/api/rate-limit';
import { createLicense } from '@/lib/licensing/licenses/create-license';
import { networkOf } from '@/lib/platform/address';
import type { WalletGrant } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import { log } from '@/lib/platform/log';
import { faultOf, openChain, type Reading } from './chain';
import { challengesFor } from './challenges';
import { followToken, holdGrant } from './follow-token';

/** Anybody may ask for a challenge or send a signature, and each can cost a call to the vendor's node. */
const countAttempt = rateLimit('wallet.claims', {
  points: 200,
  seconds: 15 * 60,
  refusal: 'Too many attempts from your network.',
});

/** What a visitor asks to claim, and from where. */
export interface Claim {
  vendorId: string;
  policyId: string;
  address?: string;
}

function contextOf({ vendorId, address }: Claim): Context {
  const actor = { type: 'system', id: 'wallet' } as const;
  return createContext({ vendorId, actor, scopes: ['license:write'], address });
}

async function grantOf(ctx: Context, { policyId: policy_id }: Claim): Promise<WalletGrant> {
  const where = { policy_id: ID_PATTERN.test(policy_id) ? policy_id : '' };
  return found(await ctx.db.walletGrant.findFirst({ where }), 'license to claim');
}

/** The message that `wallet` has to sign. */
export async function challengeWallet(claim: Claim, wallet: string): Promise<string> {
  const ctx = contextOf(claim);
  if (!/^0x[\da-f]{40}$/i.test(wallet))
    throw new ApiError('INVALID_REQUEST', 'This is not a wallet address.');
  await countAttempt(networkOf(claim.address));
  return (await challengesFor(ctx, await grantOf(ctx, claim))).issue(wallet.toLowerCase());
}

async function readWallet(grant: WalletGrant, wallet: string): Promise<Reading | undefined> {
  try {
    const read = await openChain(grant);
    return await read(wallet);
  } catch (error) {
    log().warn({ policy_id: grant.policy_id, cause: faultOf(error) }, 'could not read the chain');
    return undefined;
  }
}

async function issue(
  ctx: Context,
  grant: WalletGrant,
  wallet: string,
  block: number,
): Promise<string> {
  const { policy_id } = grant;
  const { product_id } = await ctx.db.policy.findUniqueOrThrow({ where: { id: policy_id } });
  const { license } = await call(createLicense, ctx, { body: { product_id, policy_id } }).catch(
    (error: unknown) => {
      if (!isApiError(error) || error.code !== 'CONFLICT') throw error;
      // The vendor's tier is none of the customer's business.
      log().warn({ policy_id, cause: error.message }, 'could not issue a claimed license');
      throw conflict('No new license can be issued just now. Please tell the vendor.');
    },
  );
  await ctx.db.license.updateMany({
    where: { id: license.id },
    data: { wallet_policy_id: policy_id, wallet_address: wallet, wallet_block: block },
  });
  await emitEvent(ctx, 'license.claimed', license, { wallet_address: wallet });
  return license.id;
}

/**
 * Gives the id of the wallet's license, which is issued on its first claim. A wallet that has one
 * always gets it, in whatever state it is, and also while the chain cannot be read.
 */
export async function claimLicense(claim: Claim, proof: WalletProof): Promise<string> {
  await countAttempt(networkOf(claim.address));
  const outer = contextOf(claim);
  const grant = await grantOf(outer, claim);
  const signIn = await (await challengesFor(outer, grant)).verify(proof);
  if (!signIn.valid)
    throw new ApiError(
      signIn.code === 'UNREACHABLE' ? 'UNAVAILABLE' : 'UNAUTHORIZED',
      signIn.message,
    );
  const wallet = signIn.address.toLowerCase();
  const read = await readWallet(grant, wallet);

  return transaction({ ...outer, actor: { ...outer.actor, name: wallet } }, async (ctx) => {
    await takeAdvisoryLock(ctx, `claim of ${grant.policy_id} by ${wallet}`);
    const reading = (await holdGrant(ctx, grant)) ? read : undefined;
    const where = { wallet_policy_id: grant.policy_id, wallet_address: wallet };
    const earlier = await ctx.db.license.findFirst({ where });
    // Ending a license is left to the periodic check, which asks twice.
    if (earlier && reading?.owns) await followToken(ctx, earlier.id, reading);
    if (earlier) return earlier.id;

    if (!reading)
      throw new ApiError(
        'UNAVAILABLE',
        'The chain cannot be read just now. Try again in a few minutes.',
      );
    if (!reading.owns)
      throw new ApiError('WALLET_NOT_ENTITLED', 'This wallet does not hold the token.');
    return issue(ctx, grant, wallet, reading.block);
  });
}
