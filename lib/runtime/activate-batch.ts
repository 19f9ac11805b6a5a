// A launch day brings many new devices at once. Those that simply get a seat share one change, under
// the same lock, rules and records as `bind`. Every other outcome is left to `bind`.
import type { SignedEntitlement } from '@licet/sdk/core';
import { transaction } from '@/lib/api/transaction';
import { systemContext, type Context } from '@/lib/api/context';
import { claimKeys } from '@/lib/api/idempotency';
import { seatExpiry } from '@/lib/licensing/devices/heartbeat-rule';
import { insertDevices } from '@/lib/licensing/devices/insert-devices';
import { noteActivations, seatRefusals } from '@/lib/licensing/devices/take-seat';
import { lockFreeLicenses } from '@/lib/licensing/model/find-license';
import { mergeCalls } from '@/lib/platform/merge-calls';
import { processWide } from '@/lib/platform/process-wide';
import { refusalOf } from './check-request';
import { newDevice, seatedAnswer } from './activate-device';
import { loadSnapshotsIn } from './load-snapshot';
import { keyedRequestOf } from './under-lock';
import { callerOf, requestContextOf, type RequestContext } from './request-context';

type Answer = SignedEntitlement | undefined;

function isNewDevice(context: RequestContext): boolean {
  const { binding } = context.snapshot.policy;
  const mayBind =
    binding === 'automatic' || (binding === 'explicit' && context.operation === 'activateLicense');
  return !context.device && mayBind && !refusalOf(context);
}

/** One request for each license that could be locked without waiting, read afresh. */
async function lockedNewDevices(
  ctx: Context,
  arrivals: RequestContext[],
): Promise<RequestContext[]> {
  const unclaimed = await lockFreeLicenses(
    ctx,
    arrivals.map(({ snapshot }) => snapshot.license.id),
  );
  const locked = arrivals.filter(({ snapshot }) => unclaimed.delete(snapshot.license.id));
  const loaded = await loadSnapshotsIn(
    ctx,
    locked.map(({ query }) => query),
  );
  return locked
    .flatMap((context, at) => (loaded[at]?.snapshot ? requestContextOf(context, loaded[at]) : []))
    .filter(isNewDevice);
}

async function withoutReplays(ctx: Context, contexts: RequestContext[]): Promise<RequestContext[]> {
  const keyed = contexts.filter(({ idempotencyKey }) => idempotencyKey);
  const attempts = keyed.length > 0 ? await claimKeys(ctx, keyed.map(keyedRequestOf)) : [];
  return contexts.filter((context) => attempts[keyed.indexOf(context)]?.first !== false);
}

async function bindAll(ctx: Context, arrivals: RequestContext[]): Promise<Answer[]> {
  const newDevices = await lockedNewDevices(ctx, arrivals);
  if (!newDevices[0]) return [];
  const { now } = newDevices[0];
  const wanted = newDevices.map((context) => {
    const { snapshot } = context;
    const seat = {
      state: 'active',
      seat_expires_at: seatExpiry(now, snapshot.policy),
      last_validated_at: now,
    } as const;
    return { context, snapshot, device: newDevice(context, seat), by: callerOf(context) };
  });
  const refusals = await seatRefusals(ctx, wanted, now);
  const admitted = await withoutReplays(
    ctx,
    newDevices.filter((_context, at) => !refusals[at]),
  );
  const activations = wanted.filter(({ context }) => admitted.includes(context));
  if (activations.length === 0) return [];

  await insertDevices(
    ctx,
    activations.map(({ device }) => device),
  );
  await noteActivations(ctx, activations);
  return arrivals.map(({ query }) => {
    const activation = activations.find(({ context }) => context.query === query);
    return activation && seatedAnswer(activation.context, activation.device.id);
  });
}

const binders = processWide(
  'binders',
  () => new Map<string, (context: RequestContext) => Promise<Answer>>(),
);

/** Gives a device that was never seen a seat, or else changes nothing and gives `undefined`. */
export async function activateNewDevice(context: RequestContext): Promise<Answer> {
  if (!isNewDevice(context)) return undefined;
  const { vendor_id } = context.snapshot.license;
  const binder =
    binders().get(vendor_id) ??
    mergeCalls<RequestContext, Answer>(
      (arrivals) => transaction(systemContext(vendor_id), (ctx) => bindAll(ctx, arrivals)),
      { mostAtOnce: 1, mostPerCall: 100 },
    );
  binders().set(vendor_id, binder);
  return binder(context);
}
