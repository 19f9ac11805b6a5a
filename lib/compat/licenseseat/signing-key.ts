import { createPublicKey } from 'node:crypto';
import { ApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import { database } from '@/lib/platform/database';
import { ID_PATTERN } from '@/lib/platform/ids';
import { json } from '../route';

export async function signingKey(exchange: Exchange): Promise<Reply> {
  const { kid: id = '' } = exchange.params;
  const where = { id, format: 'licenseseat', product: { dialects: { has: 'licenseseat' } } };
  const key = ID_PATTERN.test(id) ? await database().formatKey.findFirst({ where }) : null;
  if (!key?.public_key) {
    const unknown = new ApiError('NOT_FOUND', 'There is no such key.', { detail: 'signing_key' });
    return refuseCredential(exchange, unknown);
  }
  return json(200, {
    object: 'signing_key',
    key_id: id,
    algorithm: 'Ed25519',
    public_key: rawPublicKey(key.public_key),
    status: 'active',
  });
}

/** The 32 bytes of an Ed25519 key, in the standard base64 that clients take. */
export function rawPublicKey(pem: string): string {
  const { x = '' } = createPublicKey(pem).export({ format: 'jwk' });
  return Buffer.from(x, 'base64url').toString('base64');
}
