import ipaddr from 'ipaddr.js';
import { backgroundBatch } from '@/lib/platform/background';
import { database, pool } from '@/lib/platform/database';
import type { ApiKey } from '@/lib/platform/generated/client';
import { hashToken } from '@/lib/platform/tokens';
import { createContext, type Context } from './context';
import { ApiError } from './errors';
import { credentialOf, type Exchange } from './http';
import { countRequest, refuseCredential, stillOverLimit } from './rate-limit';
import type { Scope } from './scopes';

export const tokenUses = backgroundBatch<string>('token uses', 1000, (ids) =>
  pool().query(
    `UPDATE api_keys SET last_used_at = now()
     WHERE id IN (SELECT id FROM api_keys WHERE id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED)`,
    [ids],
  ),
);

function isWithin(address: string | undefined, cidrs: string[]): boolean {
  if (address === undefined) return false;
  return (
    ipaddr.subnetMatch(ipaddr.parse(address), {
      in: cidrs.map((cidr) => ipaddr.parseCIDR(cidr)),
    }) === 'in'
  );
}

/** Why a token that exists can no longer be used. */
export function tokenFault({
  revoked_at,
  expires_at,
}: Pick<ApiKey, 'revoked_at' | 'expires_at'>): string | undefined {
  if (revoked_at) return 'This API token has been revoked.';
  return expires_at && expires_at <= new Date() ? 'This API token has expired.' : undefined;
}

export async function authenticateToken(exchange: Exchange): Promise<Context> {
  const { request, requestId } = exchange;
  const { address } = request;
  const refuse = (message: string): Promise<never> =>
    refuseCredential(exchange, new ApiError('UNAUTHORIZED', message));

  const token = credentialOf(request, 'bearer');
  if (!token) return refuse('Send an API token as "Authorization: Bearer <token>".');
  const token_hash = hashToken(token);
  const over = stillOverLimit(exchange, token_hash);
  if (over) throw over.refusal;
  const apiKey = await database().apiKey.findUnique({ where: { token_hash } });
  if (!apiKey) return refuse('This API token is not known.');
  const fault = tokenFault(apiKey);
  if (fault) return refuse(fault);
  if (apiKey.allowed_cidrs.length > 0 && !isWithin(address, apiKey.allowed_cidrs))
    return refuse(`This API token may not be used from ${address ?? 'an unknown address'}.`);

  await countRequest(exchange, token_hash);
  tokenUses().add(apiKey.id, apiKey.id);
  return createContext({
    vendorId: apiKey.vendor_id,
    actor: { type: 'api_key', id: apiKey.id, name: apiKey.name },
    scopes: apiKey.scopes as Scope[],
    productIds: apiKey.product_ids,
    address,
    requestId,
  });
}
