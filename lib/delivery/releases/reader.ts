// Who is asking for a product's releases, from whichever place their client puts the credential.
import { authenticateToken } from '@/lib/api/authenticate-token';
import { authorize } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { ApiError, found, refused } from '@/lib/api/errors';
import { credentialOf, queryOf, type ApiRequest, type Exchange } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import type { LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { database } from '@/lib/platform/database';
import { hashToken } from '@/lib/platform/tokens';
import { vault } from '@/lib/platform/vault';
import {
  licenseContextOf,
  requestContextOf,
  requestOf,
  type RequestContext,
} from '@/lib/runtime/request-context';
import { lookUp } from '@/lib/runtime/runtime-operation';
import {
  checkDownloads,
  checkRelease,
  type ReleaseRefusal,
  type ReleaseTerms,
} from './check-release';

export interface Reader {
  ctx: Context;
  product: { id: string; code: string; name: string };
  /** Absent for the vendor's own API token, which may have every release. */
  license?: { snapshot: LicenseSnapshot; now: Date; keyHash?: string };
}

export function refusalTo({ license }: Reader, release: ReleaseTerms): ReleaseRefusal | undefined {
  return license && checkRelease(license.snapshot, release, license.now);
}

/** Throws for a license that gets nothing. */
export function licenseReader(context: RequestContext): Reader {
  const { snapshot, now, query } = context;
  const refusal = checkDownloads(snapshot, now);
  if (refusal) throw refused(refusal);
  const license = { snapshot, now, keyHash: query.key_hash };
  return { ctx: licenseContextOf(context), product: snapshot.product, license };
}

function basicSecret(request: ApiRequest): string | undefined {
  const encoded = /^basic (.+)$/i.exec(request.header('authorization') ?? '')?.[1] ?? '';
  const [name, ...password] = Buffer.from(encoded, 'base64').toString().split(':');
  return password.join(':') || name || undefined;
}

function secretOf(request: ApiRequest): string | undefined {
  return (
    credentialOf(request, 'bearer') ??
    credentialOf(request, 'license') ??
    basicSecret(request) ??
    request.header('x-license-key') ??
    queryOf(request).key
  );
}

/** A license key, or the context of an API token that may publish. */
export async function identifyCaller(exchange: Exchange): Promise<RequestContext | Context> {
  const secret = secretOf(exchange.request);
  // Not a failed attempt: many clients send their credential only once they are asked for it.
  if (!secret)
    throw new ApiError('UNAUTHORIZED', 'Send your license key as the password or token.');
  if (await database().apiKey.count({ where: { token_hash: hashToken(secret) } })) {
    const header = (): string => `Bearer ${secret}`;
    const ctx = await authenticateToken({ ...exchange, request: { ...exchange.request, header } });
    authorize(ctx, { scope: 'release:write' });
    return ctx;
  }
  const request = requestOf(exchange, 'download', secret, await vault());
  return requestContextOf(request, await lookUp(exchange, request));
}

async function ownProduct(ctx: Context, name: string): Promise<Reader> {
  const product = await ctx.db.product.findFirst({ where: { OR: [{ id: name }, { code: name }] } });
  return { ctx, product: found(product, 'product') };
}

/** For a route with `{product}`, which is the product's id or its code. */
export async function openReader(exchange: Exchange): Promise<Reader> {
  const { product: name = '' } = exchange.params;
  const caller = await identifyCaller(exchange);
  if ('db' in caller) return ownProduct(caller, name);
  const { id, code } = caller.snapshot.product;
  if (name === id || name === code) return licenseReader(caller);
  return refuseCredential(
    exchange,
    new ApiError('PRODUCT_MISMATCH', 'This license is for another product.'),
  );
}

export async function openPublisher(exchange: Exchange): Promise<Reader> {
  const caller = await identifyCaller(exchange);
  if ('db' in caller) return ownProduct(caller, exchange.params.product ?? '');
  const message = 'A license key cannot publish. Use an API token with the release:write scope.';
  throw new ApiError('TOKEN_SCOPE_DENIED', message, { detail: 'release:write' });
}
