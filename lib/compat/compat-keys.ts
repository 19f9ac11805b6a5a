import { systemContext } from '@/lib/api/context';
import { change } from '@/lib/api/transaction';
import { formatKeyOf, type KeyedDialect } from '@/lib/vendor/signing/format-keys';
import { vault } from '@/lib/platform/vault';

export interface DialectKey {
  id: string;
  /** SPKI in PEM. A secret has none. */
  publicKey: string;
  privateKey: string;
}

/** The product's own key for one dialect. One that was deleted is made anew. */
export async function dialectKey(
  { vendor_id, product_id }: { vendor_id: string; product_id: string },
  dialect: KeyedDialect,
): Promise<DialectKey> {
  const ctx = systemContext(vendor_id);
  const key =
    (await ctx.db.formatKey.findFirst({ where: { product_id, format: dialect } })) ??
    (await change(ctx, (ctx) => formatKeyOf(ctx, product_id, dialect)));
  const privateKey = (await vault()).open(key.sealed_private_key);
  return { id: key.id, publicKey: key.public_key ?? '', privateKey };
}
