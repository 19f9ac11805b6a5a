import { featureOffReason, type SignedEntitlement } from '@licet/sdk/core';
import { emitEvent } from '@/lib/api/transaction';
import { ApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import type { FeatureSnapshot } from '@/lib/licensing/model/snapshot';
import { evaluateLicense } from '@/lib/licensing/model/status';
import { featureTermsOf } from '@/lib/licensing/model/terms';
import { countUse } from '@/lib/licensing/usage/ledger';
import { checkRequest, seatedDevice } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { entitlementAnswer } from './answers';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest, type RequestContext } from './request-context';

const WHY_OFF = {
  license: 'is not part of this license',
  disabled: 'is turned off for this license',
  expired: 'has expired',
  degraded: 'is off until the license is renewed',
};

function usableFeature({ snapshot, now }: RequestContext, code: string): FeatureSnapshot {
  const feature = snapshot.features.find((candidate) => candidate.code === code);
  const evaluation = evaluateLicense(snapshot.license, snapshot.policy, now);
  const reason = feature && featureOffReason(featureTermsOf(feature), evaluation, now);
  if (feature && !reason) return feature;
  throw new ApiError(
    'FEATURE_NOT_LICENSED',
    `The feature ${code} ${WHY_OFF[reason ?? 'license']}.`,
  );
}

function checkQuota(
  { snapshot }: RequestContext,
  { code, quota, consumed }: FeatureSnapshot,
  amount: number,
): void {
  // Even with no quota, a total has to stay a number that JSON carries exactly.
  const countable =
    Number.MAX_SAFE_INTEGER - Math.max(consumed, snapshot.license.total_consumptions);
  const remaining = Math.max(0, Math.min((quota ?? Infinity) - consumed, countable));
  if (amount > remaining)
    throw new ApiError(
      'FEATURE_QUOTA_EXCEEDED',
      `The quota of ${code} has ${remaining} left, and ${amount} was asked for.`,
    );
}

export const consumeLicense = runtimeOperation({
  id: 'consumeLicense',
  route: 'POST /license/consume',
  summary: 'Count use of a feature against its quota',
  idempotency: 'required',
  body: bindingRequest.extend({
    feature_code: input.code,
    amount: input.quantity.min(1).default(1),
    event_id: input.name.describe('Names this use. A repeated one counts once.'),
  }),
  output: entitlementSchema,
  answer: (context) =>
    underLock(context, async (ctx, context) => {
      checkRequest(context);
      const device = seatedDevice(context);
      const { license } = context.snapshot;
      const { feature_code, amount, event_id } = context.body;
      const use = { feature_code, amount, event_id };

      const counted = await ctx.db.usageEntry.findFirst({
        where: { license_id: license.id, event_id },
      });
      if (counted && (counted.feature_code !== feature_code || Number(counted.amount) !== amount))
        throw new ApiError(
          'IDEMPOTENCY_CONFLICT',
          'This event_id was counted for another feature or amount.',
        );
      const answer = (): SignedEntitlement => ({
        ...entitlementAnswer(context, device),
        counted: use,
      });
      if (counted) return answer();

      const feature = usableFeature(context, feature_code);
      checkQuota(context, feature, amount);
      await countUse(ctx, feature, {
        license_id: license.id,
        device_id: device.id,
        event_id,
        amount,
      });
      await emitEvent(ctx, 'license.consumed', license, { ...use, device_id: device.id });
      feature.consumed += amount;
      return answer();
    }),
});
