import { ApiError } from '@/lib/api/errors';
import { once } from '@/lib/api/idempotency';
import { rateLimit } from '@/lib/api/rate-limit';
import { replaceKey } from '@/lib/licensing/licenses/key-operations';
import { findUnrevokedLicense } from '@/lib/licensing/model/find-license';
import { changeAsOwner, type Holding } from './open-license';
import { isOwner } from './session';

/** Every key that a license ever had is kept, so that it can be refused. */
const countReplacement = rateLimit('portal.replace-key', {
  points: 10,
  seconds: 60 * 60,
  refusal: 'This key was replaced too often.',
});

/** Whoever found a leaked key could otherwise take the license from its owner. */
export async function replaceKeyAsOwner(holding: Holding): Promise<void> {
  const { visitor, licenseId: id } = holding;
  if (!isOwner(visitor))
    throw new ApiError('UNAUTHORIZED', 'Sign in by email to replace this key.');
  await countReplacement(id);
  await changeAsOwner(holding, (ctx) =>
    once(ctx, { scope: ['replace key'], request: [] }, async (ctx) =>
      replaceKey(ctx, await findUnrevokedLicense(ctx, id)),
    ),
  );
}
