import { canonicalJson } from '@/lib/platform/canonical-json';
import { hashToken } from '@/lib/platform/tokens';
import { vault } from '@/lib/platform/vault';
import type { Context, SqlContext } from './context';
import type { Endpoint } from './endpoint';
import { ApiError } from './errors';
import type { ApiRequest } from './http';
import { LIMITS } from './limits';
import { transaction } from './transaction';

export function idempotencyKeyOf(
  request: ApiRequest,
  need: Endpoint['idempotency'],
): string | undefined {
  const key = need && request.header('idempotency-key');
  if (!key && need === 'required')
    throw new ApiError(
      'IDEMPOTENCY_KEY_REQUIRED',
      'This operation needs an Idempotency-Key header.',
    );
  if (key && key.length > LIMITS.textLength)
    throw new ApiError(
      'INVALID_REQUEST',
      `Idempotency-Key: Use at most ${LIMITS.textLength} characters.`,
    );
  return key || undefined;
}

export interface Claim<T> {
  /** Whether a request with this key has succeeded before. */
  replayed: boolean;
  /** What that request chose to remember. */
  remembered?: T;
  remember(value: T): Promise<void>;
  /** Frees the key again, for a change that commits and still ends in a refusal. */
  release(): Promise<void>;
}

export interface KeyedRequest {
  /** What the key is unique within, and the key. */
  scope: string[];
  request: unknown;
}

interface Attempt {
  id: string;
  request_hash: string;
  /** Whether nobody has used the key before. */
  first: boolean;
}

/**
 * Claims keys inside the change that they guard. A twin request waits on the row until this change
 * ends, and a refusal rolls the claim back.
 */
async function claimKeys(ctx: SqlContext, requests: KeyedRequest[]): Promise<Attempt[]> {
  const { lookupHash } = await vault();
  const rows = requests.map(({ scope, request }) => ({
    id: hashToken(JSON.stringify([ctx.vendorId, ...scope])),
    request_hash: lookupHash(canonicalJson(request)),
  }));
  const claimed = await ctx.db.$queryRaw<{ id: string }[]>`
    INSERT INTO idempotency_keys (id, vendor_id, request_hash)
    SELECT id, ${ctx.vendorId}, request_hash
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS (id text, request_hash text)
    ON CONFLICT (id) DO UPDATE
      SET request_hash = excluded.request_hash, sealed_answer = NULL, created_at = now()
      WHERE idempotency_keys.created_at < now() - interval '24 hours'
    RETURNING id`;
  return rows.map((row) => ({ ...row, first: claimed.some(({ id }) => id === row.id) }));
}

function keyConflict(): ApiError {
  return new ApiError(
    'IDEMPOTENCY_CONFLICT',
    'This Idempotency-Key was already used for a different request.',
  );
}

type BatchClaim = (Attempt & { conflict?: ApiError }) | undefined;

/** Claims the keys of a batch, in which a request may have none. */
export async function claimAll(
  ctx: SqlContext,
  requests: (KeyedRequest | undefined)[],
): Promise<BatchClaim[]> {
  const keyed = requests.filter((request) => request !== undefined);
  const attempts = keyed.length > 0 ? await claimKeys(ctx, keyed) : [];
  const used = attempts.filter(({ first }) => !first).map(({ id }) => id);
  const earlier =
    used.length > 0
      ? await ctx.db.$queryRaw<
          Omit<Attempt, 'first'>[]
        >`SELECT id, request_hash FROM idempotency_keys WHERE id = ANY (${used})`
      : [];
  return requests.map((request) => {
    const attempt = request && attempts.shift();
    const differs = earlier.some(
      ({ id, request_hash }) => id === attempt?.id && request_hash !== attempt.request_hash,
    );
    return attempt && differs ? { ...attempt, conflict: keyConflict() } : attempt;
  });
}

/** Frees the keys that refused requests claimed, since their batch commits all the same. */
export async function releaseAll(ctx: SqlContext, claims: BatchClaim[]): Promise<void> {
  const ids = claims.flatMap((claim) => (claim?.first ? claim.id : []));
  if (ids.length > 0)
    await ctx.db.$executeRaw`DELETE FROM idempotency_keys WHERE id = ANY (${ids})`;
}

/** Claims one key, or finds what its first use left. */
export async function claimKey<T>(ctx: Context, keyed: KeyedRequest): Promise<Claim<T>> {
  const { seal, open } = await vault();
  const [{ id, request_hash, first }] = (await claimKeys(ctx, [keyed])) as [Attempt];

  async function remember(value: T): Promise<void> {
    const data = { sealed_answer: seal(JSON.stringify(value ?? null)) };
    await ctx.db.idempotencyKey.updateMany({ where: { id }, data });
  }

  async function release(): Promise<void> {
    await ctx.db.idempotencyKey.deleteMany({ where: { id } });
  }

  if (first) return { replayed: false, remember, release };

  const earlier = await ctx.db.idempotencyKey.findUniqueOrThrow({ where: { id } });
  if (earlier.request_hash !== request_hash) throw keyConflict();
  const remembered = earlier.sealed_answer && JSON.parse(open(earlier.sealed_answer));
  return { replayed: true, remembered: remembered ?? undefined, remember, release };
}

interface Change<T> extends KeyedRequest {
  /** Whose key it is. By default the caller's own. */
  holder?: string;
  /** Answers a repeated request, where the stored answer could mislead. */
  replay?(ctx: Context, earlier: T): Promise<T>;
}

/**
 * Does `work` in one transaction, unless it has been done under the context's idempotency key: then
 * the earlier answer is given again. What `work` calls in turn is covered, and gets no key.
 */
export function once<T>(
  { idempotencyKey, ...unkeyed }: Context,
  { holder = unkeyed.actor.id, scope, request, replay }: Change<T>,
  work: (ctx: Context) => Promise<T>,
): Promise<T> {
  return transaction(unkeyed, async (ctx) => {
    if (!idempotencyKey) return work(ctx);
    const claim = await claimKey<T>(ctx, { scope: [holder, ...scope, idempotencyKey], request });
    const earlier = claim.remembered as T;
    if (claim.replayed) return replay ? replay(ctx, earlier) : earlier;
    const result = await work(ctx);
    await claim.remember(result);
    return result;
  });
}
