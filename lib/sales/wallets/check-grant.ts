import { transaction, emitEvent } from '@/lib/api/transaction';
import { systemContext, type Context } from '@/lib/api/context';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import { database } from '@/lib/platform/database';
import type { License, Prisma, WalletGrant } from '@/lib/platform/generated/client';
import { addJob, type Job } from '@/lib/platform/queue';
import { faultOf, openChain, type ReadWallet } from './chain';
import { followToken, holdGrant } from './follow-token';

/** Wallets that are read at once, and as of one block. */
const BATCH = 20;
const BUSY_MS = 120_000;

/** Asked about when nobody has claimed yet, so that staff learn of a wrong contract first. */
const NOBODY = `0x${'1'.padStart(40, '0')}`;

type Claimed = Pick<License, 'id' | 'wallet_address' | 'wallet_block' | 'suspended_by'>;

const busyUntil = (): Date => new Date(Date.now() + BUSY_MS);

/** False if the grant has been edited or removed since this check began. */
async function note(
  ctx: Context,
  { policy_id, revision }: WalletGrant,
  data: Prisma.WalletGrantUpdateManyMutationInput,
): Promise<boolean> {
  return (await ctx.db.walletGrant.updateMany({ where: { policy_id, revision }, data })).count > 0;
}

function claimedAfter(ctx: Context, grant: WalletGrant, wallet: string): Promise<Claimed[]> {
  return ctx.db.license.findMany({
    where: { wallet_policy_id: grant.policy_id, wallet_address: { gt: wallet }, revoked_at: null },
    select: { id: true, wallet_address: true, wallet_block: true, suspended_by: true },
    orderBy: { wallet_address: 'asc' },
    take: BATCH,
  });
}

async function checkLicense(
  ctx: Context,
  grant: WalletGrant,
  read: ReadWallet,
  license: Claimed,
): Promise<void> {
  const wallet = String(license.wallet_address);
  const agrees = (owns: boolean): boolean => owns !== license.suspended_by.includes('wallet');
  const first = await read(wallet);
  if (first.block < (license.wallet_block ?? 0))
    throw new Error(`The node has fallen behind: it is at block ${first.block}.`);
  if (agrees(first.owns)) return;

  // One stray answer must not lock anybody out or let anybody in, so news is asked for twice.
  const readAfresh = await openChain(grant);
  const second = await readAfresh(wallet);
  if (agrees(second.owns)) return;
  await transaction(ctx, async (ctx) => {
    if (await holdGrant(ctx, grant)) await followToken(ctx, license.id, second);
  });
}

/** Gives the last fault, if there was one. Gives up where the node answers about nobody at all. */
async function checkWallets(
  ctx: Context,
  grant: WalletGrant,
  signal: AbortSignal,
): Promise<string | null> {
  let fault: string | null = null;
  for (let after = grant.resume_after; !signal.aborted;) {
    const read = await openChain(grant);
    const batch = await claimedAfter(ctx, grant, after);
    if (batch.length === 0 && after === '') await read(NOBODY);
    const results = await Promise.allSettled(batch.map((it) => checkLicense(ctx, grant, read, it)));
    const failed = results.filter((result) => result.status === 'rejected');
    if (failed[0]) fault = faultOf(failed[0].reason);

    after = batch.length === BATCH ? String(batch.at(-1)?.wallet_address) : '';
    const isCurrent = await note(ctx, grant, { resume_after: after, busy_until: busyUntil() });
    if (!isCurrent || after === '' || failed.length === BATCH) break;
  }
  return fault;
}

/** Staff are told once when the checks begin to fail, since nothing ends a license until they work. */
async function conclude(
  ctx: Context,
  grant: WalletGrant,
  check_error: string | null,
): Promise<void> {
  const noted = await note(ctx, grant, { busy_until: null, checked_at: new Date(), check_error });
  if (noted && check_error !== null && grant.check_error === null)
    await emitEvent(ctx, 'policy.wallet_check_failed', await findPolicy(ctx, grant.policy_id), {
      check_error,
    });
}

/**
 * Reads every claimed wallet of one grant. What it cannot read stays as it is, however long that
 * lasts: the node is the vendor's, and a time limit would lock out every holder for its fault.
 */
export const checkGrant: Job<{ vendor_id: string; policy_id: string }> = {
  name: 'check_wallet_grant',
  async run({ vendor_id, policy_id }, { signal }) {
    const ctx = systemContext(vendor_id);
    const [grant] = await ctx.db.walletGrant.updateManyAndReturn({
      where: { policy_id, OR: [{ busy_until: null }, { busy_until: { lt: new Date() } }] },
      data: { busy_until: busyUntil() },
    });
    if (!grant) return;
    const fault = await checkWallets(ctx, grant, signal).catch(faultOf);
    await transaction(ctx, (ctx) => conclude(ctx, grant, fault));
  },
};

export const checkEveryGrant: Job = {
  name: 'check_wallets',
  schedule: '*/5 * * * *',
  async run() {
    const select = { vendor_id: true, policy_id: true };
    for (const grant of await database().walletGrant.findMany({ select }))
      await addJob(database(), checkGrant, grant);
  },
};
