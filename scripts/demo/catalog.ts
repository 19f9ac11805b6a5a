import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import {
  createFeature,
  createPolicy,
  createProduct,
  createProductVersion,
} from '@/lib/app/operations';

export type PlanName = 'trial' | 'team' | 'perpetual' | 'floating';

export interface Catalog {
  product: { id: string; code: string };
  policyIds: Record<PlanName, string>;
  /** The feature that licenses get a quota of. */
  meteredFeatureId: string;
}

/** One product, sold in four ways. */
export async function createCatalog(ctx: Context): Promise<Catalog> {
  const product = await call(createProduct, ctx, {
    body: { name: 'Atlas Reports', code: 'atlas' },
  });
  const params = { id: product.id };
  await call(createProductVersion, ctx, { params, body: { version: '1.0.0' } });

  const feature = async (body: object): Promise<string> =>
    (await call(createFeature, ctx, { params, body })).id;
  const reports = await feature({ name: 'Reports', code: 'reports' });
  const exporting = await feature({ name: 'Export', code: 'export', advanced: true });
  const sso = await feature({ name: 'Single sign-on', code: 'sso', advanced: true });

  const policy = async (body: object): Promise<string> =>
    (await call(createPolicy, ctx, { params, body })).id;
  const policyIds = {
    trial: await policy({
      name: 'Trial',
      license_type: 'trial',
      duration_days: 14,
      feature_ids: [reports],
    }),
    team: await policy({
      name: 'Team',
      license_type: 'subscription',
      duration_days: 365,
      max_activations: 5,
      grace_period_days: 7,
      degraded_period_days: 14,
      feature_ids: [reports, exporting],
    }),
    perpetual: await policy({
      name: 'Enterprise',
      license_type: 'perpetual',
      max_activations: 50,
      binding: 'approval',
      feature_ids: [reports, exporting, sso],
    }),
    floating: await policy({
      name: 'Floating',
      license_type: 'time_limited',
      duration_days: 365,
      max_floating_users: 10,
      feature_ids: [reports, exporting],
    }),
  };
  return { product, policyIds, meteredFeatureId: reports };
}
