// The only writer of usage. Every change to a total or a quota appends an entry.
import type { Context } from '@/lib/api/context';
import type { Feature, Prisma, UsageEntry } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';

type FeatureRef = Pick<Feature, 'id' | 'code'>;
type Settings = Partial<
  Omit<Prisma.LicenseFeatureCreateManyInput, 'vendor_id' | 'license_id' | 'feature_id'>
>;

async function writeSettings(
  ctx: Context,
  license_id: string,
  feature_id: string,
  settings: Settings,
): Promise<Prisma.LicenseFeatureModel> {
  return ctx.db.licenseFeature.upsert({
    where: { license_id_feature_id: { license_id, feature_id } },
    create: { ...settings, vendor_id: ctx.vendorId, license_id, feature_id },
    update: settings,
  });
}

async function append(
  ctx: Context,
  entry: Omit<Prisma.UsageEntryCreateManyInput, 'id' | 'vendor_id'>,
): Promise<void> {
  await ctx.db.usageEntry.createMany({
    data: { ...entry, id: newId('use'), vendor_id: ctx.vendorId },
  });
}

/** Changes a license's own settings for a feature. The license must be locked. */
export async function adjustFeature(
  ctx: Context,
  license_id: string,
  feature: FeatureRef,
  settings: Settings,
): Promise<void> {
  const before = await ctx.db.licenseFeature.findFirst({
    where: { license_id, feature_id: feature.id },
  });
  const after = await writeSettings(ctx, license_id, feature.id, settings);
  const amount = after.total_consumptions - (before?.total_consumptions ?? 0n);
  const credits = (after.max_consumptions ?? 0n) - (before?.max_consumptions ?? 0n);
  if (amount !== 0n || credits !== 0n)
    await append(ctx, {
      license_id,
      feature_code: feature.code,
      kind: 'adjustment',
      amount,
      credits,
    });
}

/** Counts one use. The license must be locked, and `feature.consumed` read under that lock. */
export async function countUse(
  ctx: Context,
  feature: FeatureRef & { consumed: number },
  use: Pick<UsageEntry, 'license_id' | 'event_id' | 'device_id'> & { amount: number },
): Promise<void> {
  const { license_id, amount } = use;
  await writeSettings(ctx, license_id, feature.id, {
    total_consumptions: feature.consumed + amount,
  });
  await ctx.db.license.updateMany({
    where: { id: license_id },
    data: { total_consumptions: { increment: amount } },
  });
  await append(ctx, { ...use, feature_code: feature.code, kind: 'consume' });
}
