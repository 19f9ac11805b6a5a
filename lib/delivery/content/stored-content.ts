import { hash } from 'node:crypto';
import { CONTENT_LIMITS, MIB } from '@licet/sdk/content';
import { takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, found, invalidField } from '@/lib/api/errors';
import { findFeature } from '@/lib/licensing/catalog/features';
import type { ProtectedContent } from '@/lib/platform/generated/client';
import { vault } from '@/lib/platform/vault';

export type Content = Omit<ProtectedContent, 'sealed_bytes'>;

export const WITHOUT_BYTES = { omit: { sealed_bytes: true } } as const;

export async function findContent(ctx: Context, id: string): Promise<Content> {
  const content = await ctx.db.protectedContent.findUnique({ where: { id }, ...WITHOUT_BYTES });
  return found(content, 'content');
}

export async function byteColumns(
  bytes: Buffer,
): Promise<Pick<ProtectedContent, 'size' | 'sha256' | 'sealed_bytes'>> {
  const sealed_bytes = (await vault()).seal(bytes.toString('base64'));
  return { size: bytes.length, sha256: hash('sha256', bytes), sealed_bytes };
}

export async function bytesOf(content: ProtectedContent): Promise<Buffer<ArrayBuffer>> {
  return Buffer.from((await vault()).open(content.sealed_bytes), 'base64');
}

async function checkFeature(ctx: Context, product_id: string, id: string): Promise<void> {
  const feature = await findFeature(ctx, id, 'feature_id');
  if (feature.product_id !== product_id)
    throw invalidField('feature_id', 'This feature belongs to another product.');
}

/** Judges an item as it would be after a change, beside the rest of its product's content. */
export async function checkContent(
  ctx: Context,
  item: Pick<Content, 'id' | 'product_id' | 'name' | 'path' | 'size'> &
    Partial<Pick<Content, 'feature_id'>>,
): Promise<void> {
  const { id, product_id, feature_id, name, path } = item;
  if (feature_id) await checkFeature(ctx, product_id, feature_id);

  await takeAdvisoryLock(ctx, `content of ${product_id}`);
  const others = await ctx.db.protectedContent.findMany({
    where: { product_id, id: { not: id } },
    ...WITHOUT_BYTES,
  });
  if (others.some((other) => other.name === name))
    throw conflict('This product has content of this name. Replace that, or use another.', 'name');
  const nested = others.find(
    (other) => other.path.startsWith(`${path}/`) || path.startsWith(`${other.path}/`),
  );
  if (nested)
    throw conflict(`Beside ${nested.path}, one name would be a file and a folder.`, 'path');
  if (others.length >= CONTENT_LIMITS.items)
    throw conflict(`A product has at most ${CONTENT_LIMITS.items} items of content.`);
  if (others.reduce((total, { size }) => total + size, item.size) > CONTENT_LIMITS.totalBytes)
    throw conflict(`A product has at most ${CONTENT_LIMITS.totalBytes / MIB} MiB of content.`);
}
