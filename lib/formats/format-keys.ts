import { generateFormatKey, type FormatKey as KeyPair, type OtherFormat } from '@licet/sdk/formats';
import { record } from '@/lib/api/change';
import type { Context } from '@/lib/api/context';
import type { FormatKey } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { vault } from '@/lib/platform/vault';

/** Stores a key, unless the product has one for this format. Gives the one that it has now. */
export async function keepFormatKey(
  ctx: Context,
  product_id: string,
  format: OtherFormat,
  pair: KeyPair,
): Promise<FormatKey> {
  const id = newId('fmt');
  const sealed_private_key = (await vault()).seal(pair.privateKey);
  const { count } = await ctx.db.formatKey.createMany({
    data: {
      id,
      vendor_id: ctx.vendorId,
      product_id,
      format,
      public_key: pair.publicKey,
      sealed_private_key,
    },
    skipDuplicates: true,
  });
  if (count > 0) await record(ctx, 'format_key.created', { id, product_id }, { format });
  return ctx.db.formatKey.findFirstOrThrow({ where: { product_id, format } });
}

/** The private key or secret of one format of one product, which is made on first use. */
export async function privateFormatKey(
  ctx: Context,
  product_id: string,
  format: OtherFormat,
): Promise<string> {
  const key =
    (await ctx.db.formatKey.findFirst({ where: { product_id, format } })) ??
    (await keepFormatKey(ctx, product_id, format, await generateFormatKey(format)));
  return (await vault()).open(key.sealed_private_key);
}
