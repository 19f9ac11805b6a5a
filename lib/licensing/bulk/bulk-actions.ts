// What a bulk change does to one license. Each goes through the operation that staff use for one.
import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import { updateLicense } from '@/lib/licensing/licenses/edit-license';
import { reinstateLicense, suspendLicense } from '@/lib/licensing/licenses/hold-license';
import { renewLicense } from '@/lib/licensing/licenses/renew-license';
import { findLicense, findUnrevokedLicense } from '@/lib/licensing/model/find-license';
import { suspendersOf } from '@/lib/licensing/licenses/holds';
import type { BulkChange, BulkChangeItem } from '@/lib/platform/generated/client';

type Expiries = Partial<Pick<BulkChangeItem, 'old_expiry' | 'new_expiry'>>;

type Action = (
  ctx: Context,
  item: BulkChangeItem,
  change: BulkChange,
) => Promise<Expiries> | Promise<void>;

export const BULK_ACTIONS: Record<BulkChange['action'], Action> = {
  // Only by days: one date for all could cut some of them short.
  async renew(ctx, { license_id: id }, { extend_by_days }) {
    const { expires_at: old_expiry } = await findUnrevokedLicense(ctx, id);
    if (!old_expiry) throw conflict('This license never expires.');
    const { expires_at } = await call(renewLicense, ctx, {
      params: { id },
      body: { extend_by_days },
    });
    return { old_expiry, new_expiry: new Date(String(expires_at)) };
  },
  async undo_renewal(ctx, { license_id: id, old_expiry, new_expiry }) {
    const { expires_at } = await findLicense(ctx, id);
    if (Number(expires_at) !== Number(new_expiry))
      throw conflict('Its expiry has been changed since the renewal.');
    await call(updateLicense, ctx, {
      params: { id },
      body: { expires_at: old_expiry?.toISOString() },
    });
  },
  async suspend(ctx, { license_id: id }) {
    await call(suspendLicense, ctx, { params: { id } });
  },
  // To overrule Stripe lets in someone who has not paid, which is a decision about one license.
  async reinstate(ctx, { license_id: id }) {
    const license = await findUnrevokedLicense(ctx, id);
    if (license.suspended_at && !suspendersOf(license).includes('staff'))
      throw conflict('It was not staff who suspended this license.');
    await call(reinstateLicense, ctx, { params: { id } });
  },
};
