// How the changes that apps ask for wait: in memory, so that a busy license or a busy vendor cannot
// use up the connections that all share.
import { systemCaller, systemContext, type Context, type SqlContext } from '@/lib/api/context';
import { sqlTransaction, transaction } from '@/lib/api/transaction';
import { poolSizes } from '@/lib/platform/connection-budget';
import { mergeCallsByKey } from '@/lib/platform/merge-calls';
import { withMutex, withSlot } from '@/lib/platform/mutex';
import { processWide } from '@/lib/platform/process-wide';
import { lockFreeLicenses, lockLicense } from './find-license';

const changesPerVendor = (): number => Math.ceil(poolSizes().prisma / 3);

/** Runs `work` in a transaction that has locked the license. */
export function underLicenseLock<T>(
  ctx: Context,
  licenseId: string,
  work: (ctx: Context) => Promise<T>,
): Promise<T> {
  return withMutex(licenseId, () =>
    withSlot(ctx.vendorId, changesPerVendor(), () =>
      transaction(ctx, async (ctx) => {
        await lockLicense(ctx, licenseId);
        return work(ctx);
      }),
    ),
  );
}

interface OfLicense {
  license: { id: string; vendor_id: string };
}

/**
 * Turns `work` on many items, each of another license and all of those locked, into a function of one.
 * A vendor's items that arrive together share a transaction. One whose license is busy holds up no
 * other: it waits for the lock, and is then a batch of one.
 */
export function batchUnderLicenseLocks<Item extends OfLicense, Outcome extends object>(
  name: string,
  work: (ctx: SqlContext, items: Item[]) => Promise<Outcome[]>,
): (item: Item) => Promise<Outcome> {
  async function workOnFree(ctx: SqlContext, items: Item[]): Promise<(Outcome | undefined)[]> {
    const unclaimed = await lockFreeLicenses(
      ctx,
      items.map(({ license }) => license.id),
    );
    const locked = items.filter(({ license }) => unclaimed.delete(license.id));
    const outcomes = locked.length > 0 ? await work(ctx, locked) : [];
    return items.map((item) => outcomes[locked.indexOf(item)]);
  }

  const together = processWide(name, () =>
    mergeCallsByKey(
      (vendorId, items: Item[]) =>
        sqlTransaction(systemCaller(vendorId), (ctx) => workOnFree(ctx, items)),
      { mostAtOnce: 1, mostPerCall: 100 },
    ),
  );

  const alone = (item: Item): Promise<Outcome[]> =>
    underLicenseLock(systemContext(item.license.vendor_id), item.license.id, (ctx) =>
      work(ctx, [item]),
    );

  return async (item) =>
    (await together()(item.license.vendor_id, item)) ?? ((await alone(item))[0] as Outcome);
}
