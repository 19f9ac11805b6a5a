import type { Context } from '@/lib/api/context';
import { isApiError, type ApiError } from '@/lib/api/errors';
import { claimKey, type Claim } from '@/lib/api/idempotency';
import { underLicenseLock } from '@/lib/licensing/model/under-license-lock';
import { loadSnapshotsIn } from './load-snapshot';
import {
  keyedRequestOf,
  licenseContextOf,
  requestContextOf,
  type RuntimeBody,
  type RequestContext,
} from './request-context';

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
  const outcome = await underLicenseLock(licenseContextOf(earlier), id, async (ctx) => {
    const claim = earlier.idempotencyKey
      ? await claimKey<Memo>(ctx, keyedRequestOf(earlier))
      : undefined;
    const [loaded] = await loadSnapshotsIn(ctx, [earlier.query]);
    const result = await work(ctx, requestContextOf(earlier, loaded), claim);
    if (isApiError(result)) await claim?.release();
    return result;
  });
  if (isApiError(outcome)) throw outcome;
  return outcome;
}
