import { generateKeyPairSync } from 'node:crypto';
import { calculateJwkThumbprint } from 'jose';
import type { Context } from '@/lib/api/context';
import { vault } from '@/lib/platform/vault';
import { signerFor, type Signer } from './signer';

/** Gives a new vendor the key that signs its answers, files and grants. */
export async function createSigningKey(ctx: Context): Promise<void> {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const jwk = publicKey.export({ format: 'jwk' });
  const pem = privateKey.export({ format: 'pem', type: 'pkcs8' }).toString();
  await ctx.db.signingKey.create({
    data: {
      vendor_id: ctx.vendorId,
      kid: await calculateJwkThumbprint(jwk),
      public_key: publicKey
        .export({ format: 'der', type: 'spki' })
        .subarray(-32)
        .toString('base64'),
      sealed_private_key: (await vault()).seal(pem),
    },
  });
}

export async function activeSigner(ctx: Context): Promise<Signer> {
  const { kid } = await ctx.db.signingKey.findFirstOrThrow({ where: { status: 'active' } });
  return signerFor(ctx.vendorId, kid);
}
