import { DAY_MS } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import type { ProductVersion } from '@/lib/platform/generated/client';

type Edit = Partial<Pick<ProductVersion, 'version' | 'released_at'>>;

/** Numbers with one dot between them, and perhaps a label such as `-beta.3` or ` (build 9)`. */
const WELL_FORMED = /^\D*\d+(\.\d+)*([-+ ]?[a-z(].*|[-+]\d.*)?$/i;

function typoIn(version: string): string | undefined {
  const release = /\d+(\.\d+)*/.exec(version)?.[0];
  if (!release)
    return `${version} has no number, so it counts only for an app that reports exactly this.`;
  if (WELL_FORMED.test(version) && !/^\W|\.\./.test(version)) return undefined;
  return `${version} looks like a typo. It would count as version ${release}.`;
}

async function lossThrough(
  ctx: Context,
  { product_id, released_at: before }: ProductVersion,
  after: Date,
): Promise<string | undefined> {
  const maintenance_expires_at = { gte: before, lt: after };
  const count = await ctx.db.license.count({
    where: { product_id, revoked_at: null, maintenance_expires_at },
  });
  if (count === 0) return undefined;
  const licenses = count === 1 ? '1 license' : `${count.toLocaleString('en-US')} licenses`;
  return `With this date, ${licenses} would no longer cover this version.`;
}

/** A slip in a version's number or date locks out customers whose maintenance has ended. */
export async function versionWarning(
  ctx: Context,
  { version, released_at }: Edit,
  stored?: ProductVersion,
): Promise<string | undefined> {
  // A day's leeway, for those whose calendar is ahead of UTC.
  const isAhead = released_at && +released_at > Date.now() + DAY_MS;
  const warnings = [
    version && typoIn(version),
    isAhead &&
      'This date lies in the future. A license whose maintenance ends before it does not cover the version.',
    released_at && stored && (await lossThrough(ctx, stored, released_at)),
  ];
  return warnings.filter(Boolean).join(' ') || undefined;
}
