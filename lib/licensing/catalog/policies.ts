import type { z } from 'zod';
import { emitEvent, takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { refuseIfDependedOn } from '@/lib/api/dependents';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, nameOrCode, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { slugOf } from '@/lib/api/slug';
import { applySeatRules } from '@/lib/licensing/devices/apply-seat-rules';
import type { Policy, Prisma } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { POLICY_DEFAULTS } from './policy-defaults';
import { newPolicyFields, policyFields, policySchema } from './policy-schema';
import { findProduct } from './products';

type FullPolicy = Policy & { feature_ids: string[] };
type PolicyFields = Partial<z.output<typeof policyFields>>;

async function readPolicies(
  ctx: Context,
  args: Omit<Prisma.PolicyFindManyArgs, 'select'>,
): Promise<FullPolicy[]> {
  const include = { features: { orderBy: { feature_id: 'asc' } } } as const;
  const policies = await ctx.db.policy.findMany({ ...args, include });
  return policies.map(({ features, ...policy }) => ({
    ...policy,
    feature_ids: features.map(({ feature_id }) => feature_id),
  }));
}

export async function findPolicy(ctx: Context, id: string, field?: string): Promise<FullPolicy> {
  return found((await readPolicies(ctx, { where: { id } }))[0], 'policy', field);
}

function withoutAliases({
  type,
  max_devices,
  ...fields
}: PolicyFields): Omit<PolicyFields, 'type' | 'max_devices'> {
  const { license_type = type, max_activations = max_devices } = fields;
  if (type !== undefined && type !== license_type)
    throw invalidField('type', 'This disagrees with license_type.');
  if (max_devices !== undefined && max_devices !== max_activations)
    throw invalidField('max_devices', 'This disagrees with max_activations.');
  return { ...fields, license_type, max_activations };
}

async function setFeatures(ctx: Context, policy: Policy, featureIds: string[]): Promise<void> {
  const where = { id: { in: featureIds }, product_id: policy.product_id };
  if ((await ctx.db.feature.count({ where })) < featureIds.length)
    throw invalidField('feature_ids', 'Use only features of this product.');
  const owner = { vendor_id: ctx.vendorId, policy_id: policy.id };
  await ctx.db.policyFeature.deleteMany({ where: owner });
  await ctx.db.policyFeature.createMany({
    data: featureIds.map((feature_id) => ({ ...owner, feature_id })),
  });
}

function durationWarning(edit: PolicyFields, stored?: Policy): string | undefined {
  const given = withoutAliases(edit);
  if (!given.license_type && !given.duration_days) return undefined;
  const { license_type = stored?.license_type, duration_days = stored?.duration_days } = given;
  if (license_type !== 'perpetual' || !duration_days) return undefined;
  return `With a duration, these perpetual licenses stop working after ${duration_days} ${duration_days === 1 ? 'day' : 'days'}. To limit only updates, leave it empty and give each license a maintenance date.`;
}

export const listPolicies = listOperation({
  id: 'listPolicies',
  route: 'GET /policies',
  summary: 'List the policies of every product',
  scope: 'product:read',
  filters: { product_id: input.id.optional(), q: searchText.describe('Part of a name or code.') },
  item: policySchema,
  handle: (ctx, { query: { product_id, q }, page }) =>
    readPolicies(ctx, page({ product_id, ...nameOrCode(q) })),
});

export const listPoliciesByProduct = listOperation({
  id: 'listPoliciesByProduct',
  route: 'GET /products/{id}/policies',
  summary: "List a product's policies",
  scope: 'product:read',
  item: policySchema,
  handle: async (ctx, { params, page }) =>
    readPolicies(ctx, page({ product_id: (await findProduct(ctx, params.id)).id })),
});

export const createPolicy = operation({
  id: 'createPolicy',
  route: 'POST /products/{id}/policies',
  summary: 'Create a policy',
  scope: 'product:write',
  body: newPolicyFields,
  output: policySchema,
  statuses: [201],
  warn: (_ctx, { body }) => durationWarning(body),
  async handle(ctx, { params, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    const { feature_ids, ...fields } = withoutAliases(body);
    const { license_type, max_activations = POLICY_DEFAULTS.max_activations } = fields;
    if (!license_type) throw invalidField('license_type', 'This is required.');
    const { name, code = slugOf(name) } = body;
    const policy = await ctx.db.policy.create({
      data: {
        ...POLICY_DEFAULTS,
        ...fields,
        id: newId('pol'),
        vendor_id: ctx.vendorId,
        product_id,
        name,
        code,
        license_type,
        max_activations,
      },
    });
    if (feature_ids) await setFeatures(ctx, policy, feature_ids);
    await emitEvent(ctx, 'policy.created', policy, body);
    return findPolicy(ctx, policy.id);
  },
});

export const getPolicy = operation({
  id: 'getPolicy',
  route: 'GET /policies/{id}',
  summary: 'Get a policy',
  scope: 'product:read',
  output: policySchema,
  handle: (ctx, { params }) => findPolicy(ctx, params.id),
});

export const updatePolicy = operation({
  id: 'updatePolicy',
  route: 'PATCH /policies/{id}',
  summary: 'Edit a policy, and with it every license under it',
  scope: 'product:write',
  body: policyFields.partial(),
  output: policySchema,
  warn: async (ctx, { params, body }) => durationWarning(body, await findPolicy(ctx, params.id)),
  async handle(ctx, { params, body }) {
    await takeAdvisoryLock(ctx, `policy ${params.id}`);
    const before = await findPolicy(ctx, params.id);
    const { feature_ids, ...fields } = withoutAliases(body);
    const policy = await ctx.db.policy.update({
      where: { id: before.id },
      data: { ...fields, revision: { increment: 1 } },
    });
    if (feature_ids) await setFeatures(ctx, policy, feature_ids);
    await applySeatRules(ctx, policy, before);
    await emitEvent(ctx, 'policy.updated', policy, body);
    return findPolicy(ctx, policy.id);
  },
});

export const deletePolicy = operation({
  id: 'deletePolicy',
  route: 'DELETE /policies/{id}',
  summary: 'Delete a policy that has no licenses',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const policy = await findPolicy(ctx, params.id);
    await refuseIfDependedOn('policy', {
      license: (limit) => ctx.db.license.count({ where: { policy_id: policy.id }, ...limit }),
    });
    await ctx.db.policy.delete({ where: { id: policy.id } });
    await emitEvent(ctx, 'policy.deleted', policy, { name: policy.name, code: policy.code });
  },
});
