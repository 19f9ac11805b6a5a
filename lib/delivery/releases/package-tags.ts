import type { Context } from '@/lib/api/context';
import { invalidField } from '@/lib/api/errors';
import { emitEvent, transaction } from '@/lib/api/transaction';
import type { PackageTag } from '@/lib/platform/generated/client';

type Package = Pick<PackageTag, 'product_id' | 'ecosystem' | 'package'>;

export async function readTags(ctx: Context, where: Package): Promise<Map<string, string>> {
  const tags = await ctx.db.packageTag.findMany({ where });
  return new Map(tags.map(({ tag, target }) => [tag, target]));
}

/** Points a tag at `target`, or without one removes it. */
export async function setTag(
  ctx: Context,
  of: Package,
  tag: string,
  target?: string,
): Promise<void> {
  if (!/^\w[\w.-]{0,127}$/.test(tag))
    throw invalidField('tag', 'Use up to 128 letters, digits, dots and dashes.');
  const key = { ...of, tag };
  const resource = { id: of.product_id, product_id: of.product_id };
  await transaction(ctx, async (ctx) => {
    if (target) {
      await ctx.db.$executeRaw`
        INSERT INTO package_tags (vendor_id, product_id, ecosystem, package, tag, target)
        VALUES (${ctx.vendorId}, ${of.product_id}, ${of.ecosystem}::"Ecosystem", ${of.package}, ${tag}, ${target})
        ON CONFLICT (product_id, ecosystem, package, tag) DO UPDATE SET target = excluded.target`;
      await emitEvent(ctx, 'package_tag.set', resource, { ...key, target });
    } else if ((await ctx.db.packageTag.deleteMany({ where: key })).count > 0)
      await emitEvent(ctx, 'package_tag.removed', resource, key);
  });
}
