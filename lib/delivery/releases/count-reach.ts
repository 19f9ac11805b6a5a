import { z } from 'zod';
import { operation } from '@/lib/api/operation';
import { findVersion, isUndated } from '@/lib/licensing/catalog/stored-versions';
import {
  joinSnapshots,
  type OwnSnapshot,
  type PolicySnapshot,
} from '@/lib/licensing/model/snapshot';
import { checkRelease } from './check-release';

/** Of more licenses than this, a sample is judged. The order of their keys' hashes is a random one. */
const SAMPLE = 5000;

export const getReleaseReach = operation({
  id: 'getReleaseReach',
  route: 'GET /versions/{id}/reach',
  summary: 'Count the licenses that may have a release, or would if it were published now',
  scope: 'license:read',
  output: z
    .object({
      licenses: z.int().describe("All of the product's."),
      reached: z.int(),
      after_renewal: z.int().describe('Those that only its date keeps out.'),
      is_estimate: z.boolean().describe(`Set above ${SAMPLE} licenses.`),
    })
    .meta({ id: 'ReleaseReach' }),
  async handle(ctx, { params }) {
    const stored = await findVersion(ctx, params.id);
    const now = new Date();
    const release = isUndated(stored) ? { ...stored, released_at: now } : stored;
    const { product_id } = release;

    const licenses = await ctx.db.license.count({ where: { product_id } });
    const policies = await ctx.db.policySnapshot.findMany({ where: { policy: { product_id } } });
    const plans = new Map(
      policies.map(({ policy_id, snapshot }) => [policy_id, snapshot as unknown]),
    );
    const sample = await ctx.db.$queryRaw<{ snapshot: OwnSnapshot }[]>`
      SELECT snapshot FROM license_keys
      WHERE policy_id = ANY (${[...plans.keys()]}) AND retired IS NULL AND snapshot IS NOT NULL
      ORDER BY key_hash LIMIT ${SAMPLE}`;
    const refusals = sample.map(({ snapshot: own }) =>
      checkRelease(joinSnapshots(own, plans.get(own.policy_id) as PolicySnapshot), release, now),
    );
    const is_estimate = licenses > SAMPLE;
    const scaled = ({ length }: unknown[]): number =>
      Math.round(length * (is_estimate ? licenses / SAMPLE : 1));
    return {
      licenses,
      reached: scaled(refusals.filter((refusal) => !refusal)),
      after_renewal: scaled(refusals.filter((refusal) => refusal?.renewable)),
      is_estimate,
    };
  },
});
