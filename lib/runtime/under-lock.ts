import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { isApiError, type ApiError } from '@/lib/api/errors';
import { claimKey, type Claim, type KeyedRequest } from '@/lib/api/idempotency';
import { lockLicense } from '@/lib/licensing/model/find-license';
import { withMutex } from '@/lib/platform/mutex';
import { loadSnapshotsIn } from './load-snapshot';
import {
  licenseContextOf,
  requestContextOf,
  type RuntimeBody,
  type RequestContext,
} from './request-context';

/** A retry brings a fresh nonce, so that is no part of the request. */
export function keyedRequestOf(context: RequestContext): KeyedRequest {
  const { snapshot, query, operation, idempotencyKey = '', body } = context;
  const scope = [snapshot.license.id, query.key_hash, operation, idempotencyKey];
  return { scope, request: { ...body, nonce: undefined } };
}

/**
 * Runs `work` in one transaction, with the license locked and its snapshot read afresh. A refusal that is
 * thrown undoes the change; one that is returned is sent after the change has committed.
 *
 * A repeated request runs `work` again, since a stored answer could call a lost seat good. So every
 * `work` must find its own earlier effect and not repeat it; `claim` helps where the rows cannot.
 */
export async function underLock<Body extends RuntimeBody, Answer, Memo = never>(
  earlier: RequestContext<Body>,
  work: (
    ctx: Context,
    context: RequestContext<Body>,
    claim?: Claim<Memo>,
  ) => Promise<Answer | ApiError>,
): Promise<Answer> {
  const { id } = earlier.snapshot.license;
  const holder = licenseContextOf(earlier);

  // Waiting here rather than in PostgreSQL keeps one busy license from using up every connection.
  const outcome = await withMutex(id, () =>
    transaction(holder, async (ctx) => {
      await lockLicense(ctx, id);
      const claim = earlier.idempotencyKey
        ? await claimKey<Memo>(ctx, keyedRequestOf(earlier))
        : undefined;
      const [loaded] = await loadSnapshotsIn(ctx, [earlier.query]);
      const result = await work(ctx, requestContextOf(earlier, loaded), claim);
      if (isApiError(result)) await claim?.release();
      return result;
    }),
  );
  if (isApiError(outcome)) throw outcome;
  return outcome;
}
