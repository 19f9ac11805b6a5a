import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import { emitEvent } from '@/lib/api/transaction';
import type { ProductVersion } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { channelOf } from './channels';
import type { StoredFile, versionFields } from './version-schema';

export type FullVersion = ProductVersion & { files: Omit<StoredFile, 'manifest'>[] };

export const WITH_FILES = {
  files: { include: { blob: true }, omit: { manifest: true }, orderBy: { id: 'asc' } },
} as const;

export async function findVersion(ctx: Context, id: string): Promise<FullVersion> {
  return found(
    await ctx.db.productVersion.findUnique({ where: { id }, include: WITH_FILES }),
    'version',
  );
}

/** Whatever changes a version or its files takes this lock first. */
export async function lockVersion(ctx: Context, id: string): Promise<FullVersion> {
  await ctx.db.$executeRaw`
    SELECT FROM product_versions WHERE id = ${id} AND vendor_id = ${ctx.vendorId} FOR UPDATE`;
  return findVersion(ctx, id);
}

export async function checkFeatures(
  ctx: Context,
  product_id: string,
  ids: string[] = [],
): Promise<void> {
  if (ids.length === 0) return;
  if ((await ctx.db.feature.count({ where: { id: { in: ids }, product_id } })) < ids.length)
    throw invalidField('feature_ids', 'Use only features of this product.');
}

export function emitPublished(ctx: Context, release: ProductVersion): Promise<void> {
  const { version, channel, released_at } = release;
  return emitEvent(ctx, 'version.published', release, { version, channel, released_at });
}

/** A draft that was given no date gets one when it is published. */
export function isUndated({ status, released_at, created_at }: ProductVersion): boolean {
  return status === 'draft' && +released_at === +created_at;
}

export async function createVersion(
  ctx: Context,
  product_id: string,
  fields: z.output<typeof versionFields> & { status?: 'draft' | 'published' },
): Promise<FullVersion> {
  await checkFeatures(ctx, product_id, fields.feature_ids);
  const created_at = new Date();
  const { released_at = created_at, channel = channelOf(fields.version) } = fields;
  const version = await ctx.db.productVersion.create({
    data: {
      ...fields,
      id: newId('ver'),
      vendor_id: ctx.vendorId,
      product_id,
      channel,
      released_at,
      created_at,
    },
  });
  await emitEvent(ctx, 'version.created', version, fields);
  if (version.status === 'published') await emitPublished(ctx, version);
  return { ...version, files: [] };
}
