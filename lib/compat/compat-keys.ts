import { systemContext } from '@/lib/api/context';
import { transaction } from '@/lib/api/transaction';
import { formatKeyOf, type KeyedCompatApi } from '@/lib/vendor/signing/format-keys';
import { vault } from '@/lib/platform/vault';

export interface CompatKey {
  id: string;
  /** SPKI in PEM. A secret has none. */
  publicKey: string;
  privateKey: string;
}

/** The product's own key for one compatibility API. One that was deleted is made anew. */
export async function compatKey(
  { vendor_id, product_id }: { vendor_id: string; product_id: string },
  compatApi: KeyedCompatApi,
): Promise<CompatKey> {
  const ctx = systemContext(vendor_id);
  const key =
    (await ctx.db.formatKey.findFirst({ where: { product_id, format: compatApi } })) ??
    (await transaction(ctx, (ctx) => formatKeyOf(ctx, product_id, compatApi)));
  const privateKey = (await vault()).open(key.sealed_private_key);
  return { id: key.id, publicKey: key.public_key ?? '', privateKey };
}
