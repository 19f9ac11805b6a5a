import { featureOffReason, type SignedEntitlement } from '@licet/sdk/core';
import { record } from '@/lib/api/transaction';
import { ApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import type { FeatureFacts } from '@/lib/licensing/model/snapshot';
import { standingOf } from '@/lib/licensing/model/status';
import { featureTermsOf } from '@/lib/licensing/model/terms';
import { countUse } from '@/lib/licensing/usage/ledger';
import { admit, seatedDevice } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { entitlementAnswer } from './answers';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest, type Visit } from './request-context';

const WHY_OFF = {
  license: 'is not part of this license',
  disabled: 'is turned off for this license',
  expired: 'has expired',
  degraded: 'is off until the license is renewed',
};

function usableFeature({ facts, now }: Visit, code: string): FeatureFacts {
  const feature = facts.features.find((candidate) => candidate.code === code);
  const standing = standingOf(facts.license, facts.policy, now);
  const reason = feature && featureOffReason(featureTermsOf(feature), standing, now);
  if (feature && !reason) return feature;
  throw new ApiError(
    'FEATURE_NOT_LICENSED',
    `The feature ${code} ${WHY_OFF[reason ?? 'license']}.`,
  );
}

function checkQuota(
  { facts }: Visit,
  { code, quota, consumed }: FeatureFacts,
  amount: number,
): void {
  // Even with no quota, a total has to stay a number that JSON carries exactly.
  const countable = Number.MAX_SAFE_INTEGER - Math.max(consumed, facts.license.total_consumptions);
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
  answer: (visit) =>
    underLock(visit, async (ctx, visit) => {
      admit(visit);
      const device = seatedDevice(visit);
      const { license } = visit.facts;
      const { feature_code, amount, event_id } = visit.body;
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
        ...entitlementAnswer(visit, device),
        counted: use,
      });
      if (counted) return answer();

      const feature = usableFeature(visit, feature_code);
      checkQuota(visit, feature, amount);
      await countUse(ctx, feature, {
        license_id: license.id,
        device_id: device.id,
        event_id,
        amount,
      });
      await record(ctx, 'license.consumed', license, { ...use, device_id: device.id });
      feature.consumed += amount;
      return answer();
    }),
});
