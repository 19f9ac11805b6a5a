import { createPublicKey } from 'node:crypto';
import {
  generateFormatKey,
  OTHER_FORMATS,
  type FormatKey,
  type OtherFormat,
} from '@licet/sdk/formats/writing';
import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, found } from '@/lib/api/errors';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findProduct } from '@/lib/licensing/catalog/products';
import { vault } from '@/lib/platform/vault';
import { refuseIfPublished, seedWarning } from '@/lib/vendor/signing/exposed-keys';
import { KEY_KINDS, readPrivateKey } from '@/lib/vendor/signing/read-private-key';
import { formatLike, keepFormatKey, KEYED_COMPAT_APIS } from '@/lib/vendor/signing/format-keys';

const formatKeySchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    format: z.string(),
    public_key: output.maybeText.describe('In PEM. smc-pem and devpayr have a secret instead.'),
    created_at: output.time,
  })
  .meta({ id: 'FormatKey' });

const KINDS = {
  'device-token': KEY_KINDS.p256,
  'signed-json': KEY_KINDS.ed25519,
  'rsa-json': KEY_KINDS.rsa,
};

async function importedPair(ctx: Context, format: OtherFormat, text: string): Promise<FormatKey> {
  if (format === 'smc-pem') return { privateKey: text };
  const key = readPrivateKey(text, KINDS[format]);
  await refuseIfPublished(ctx, key);
  return {
    privateKey: key.export({ format: 'pem', type: 'pkcs8' }).toString(),
    publicKey: createPublicKey(key).export({ format: 'pem', type: 'spki' }).toString(),
  };
}

async function removeKey(
  ctx: Context,
  key: { id: string; product_id: string; format: string },
): Promise<void> {
  await ctx.db.formatKey.delete({ where: { id: key.id } });
  await emitEvent(ctx, 'format_key.deleted', key, { format: key.format });
}

export const listFormatKeys = listOperation({
  id: 'listFormatKeys',
  route: 'GET /products/{id}/format-keys',
  summary: "List a product's keys for other formats and for dialects",
  scope: 'product:read',
  item: formatKeySchema,
  handle: async (ctx, { params, page }) =>
    ctx.db.formatKey.findMany(page({ product_id: (await findProduct(ctx, params.id)).id })),
});

export const createFormatKey = operation({
  id: 'createFormatKey',
  route: 'POST /products/{id}/format-keys',
  summary: 'Make the key for a format or a dialect, or import the one that your apps trust',
  scope: 'admin',
  body: z.strictObject({
    format: z.enum([...OTHER_FORMATS, ...KEYED_COMPAT_APIS]),
    private_key: z
      .string()
      .min(1)
      .max(10_000)
      .optional()
      .describe('PEM or a JWK; for smc-pem and devpayr, the secret.'),
    replace: z
      .boolean()
      .optional()
      .describe('Takes the place of the present key, if there is one.'),
  }),
  output: formatKeySchema,
  statuses: [201],
  warn: async (ctx, { body: { format, private_key = '' } }) =>
    formatLike(format) === 'signed-json' ? seedWarning(ctx, private_key) : undefined,
  async handle(ctx, { params, body: { format, private_key, replace } }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    const kind = formatLike(format);
    const pair = private_key
      ? await importedPair(ctx, kind, private_key)
      : await generateFormatKey(kind);
    const present = await ctx.db.formatKey.findFirst({ where: { product_id, format } });
    if (present && replace) await removeKey(ctx, present);
    const kept = await keepFormatKey(ctx, product_id, format, pair);
    if ((present && !replace) || (await vault()).open(kept.sealed_private_key) !== pair.privateKey)
      throw conflict('This product has a key for this format. Delete that one first.', 'format');
    return kept;
  },
});

export const getFormatKeySecret = operation({
  id: 'getFormatKeySecret',
  route: 'GET /format-keys/{id}/secret',
  summary: 'Reveal the shared secret of smc-pem or devpayr, which apps decrypt with',
  scope: 'admin',
  output: z.object({ secret: z.string() }),
  async handle(ctx, { params: { id } }) {
    const key = found(
      await ctx.db.formatKey.findFirst({ where: { id, public_key: null } }),
      'secret',
    );
    return { secret: (await vault()).open(key.sealed_private_key) };
  },
});

export const deleteFormatKey = operation({
  id: 'deleteFormatKey',
  route: 'DELETE /format-keys/{id}',
  summary: 'Delete a key. Apps that trust it will not accept files signed with the next one',
  scope: 'admin',
  async handle(ctx, { params: { id } }) {
    await removeKey(ctx, found(await ctx.db.formatKey.findUnique({ where: { id } }), 'key'));
  },
});
