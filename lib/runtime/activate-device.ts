// Step 4, write: the one activation. It works on batches, and a single device is a batch of one.
import { hardwareParts, type SignedEntitlement } from '@licet/sdk/core';
import type { SqlContext } from '@/lib/api/context';
import { isApiError, type ApiError } from '@/lib/api/errors';
import { claimAll, releaseAll } from '@/lib/api/idempotency';
import { emitEvents } from '@/lib/api/transaction';
import { identityOf } from '@/lib/licensing/devices/binding';
import { seatExpiry } from '@/lib/licensing/devices/heartbeat-rule';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { saveDevices, type DeviceChange } from '@/lib/licensing/devices/save-devices';
import { takeSeats } from '@/lib/licensing/devices/take-seat';
import type { LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { isoTime } from '@/lib/licensing/model/status';
import { batchUnderLicenseLocks } from '@/lib/licensing/model/under-license-lock';
import { newId } from '@/lib/platform/ids';
import { entitlementAnswer } from './answers';
import { bindingPending, hasLapsed, hasSeat } from './check-request';
import { loadSnapshotsIn } from './load-snapshot';
import { callerOf, keyedRequestOf, requestContextOf, type RequestContext } from './request-context';

type Outcome = SignedEntitlement | ApiError;

/** What the device says about itself and, if it was never seen, what it is known by. */
export function deviceChangeOf(context: RequestContext): DeviceChange {
  const { snapshot, body, device, address, now } = context;
  const { kind, key, parts, fingerprint } = context.identity ?? identityOf(body);
  const description = {
    id: device?.id ?? newId('dev'),
    fingerprint,
    hostname: body.hostname || undefined,
    os: body.os || undefined,
    is_vm: body.is_vm,
    ip_address: address,
    last_seen_at: now,
  };
  if (device) return description;
  const lock = machineLockOf(snapshot.license, snapshot.policy);
  return Object.assign(description, {
    license_id: snapshot.license.id,
    binding_kind: kind,
    binding_key: key,
    // With the lock's parts, whatever passes the lock is taken for this one device.
    components: hardwareParts(lock?.fingerprint ?? '') ?? parts,
    container_id: body.container_id || undefined,
    cluster_id: body.cluster_id || undefined,
    namespace: body.namespace || undefined,
    pod_name: body.pod_name || undefined,
  });
}

interface Step {
  context: RequestContext;
  action: 'keep seat' | 'take seat' | 'await approval';
  device: DeviceChange;
}

function stepOf(context: RequestContext): Step {
  const { snapshot, now } = context;
  const device = deviceChangeOf(context);
  const seated = hasSeat(context);
  if (!seated && !hasLapsed(context) && snapshot.policy.binding === 'approval') {
    device.state = 'pending';
    return { context, device, action: 'await approval' };
  }
  device.state = 'active';
  device.seat_expires_at = seatExpiry(now, snapshot.policy);
  device.last_validated_at = now;
  return { context, device, action: seated ? 'keep seat' : 'take seat' };
}

async function requestApprovals(ctx: SqlContext, steps: Step[]): Promise<void> {
  const occurrences = steps
    .filter(
      ({ action, context }) => action === 'await approval' && context.device?.state !== 'pending',
    )
    .map(({ context, device: { id } }) => {
      const { id: license_id, product_id } = context.snapshot.license;
      return { by: actorOf(ctx, context), resource: { id, license_id, product_id }, details: {} };
    });
  if (occurrences.length > 0) await emitEvents(ctx, 'device.approval_requested', occurrences);
}

/** A request of an app's is the license's doing. A file is the doing of whoever uploads it. */
function actorOf(ctx: SqlContext, context: RequestContext): ReturnType<typeof callerOf> {
  return context.requestId ? callerOf(context) : ctx;
}

/**
 * Keeps each device's seat alive, gives it one, or queues it for approval. The requests have passed
 * the checks, and are of different licenses, which are locked.
 */
async function activateDevices(ctx: SqlContext, contexts: RequestContext[]): Promise<Outcome[]> {
  const steps = contexts.map(stepOf);
  const taking = steps.filter(({ action }) => action === 'take seat');
  const others = steps.filter(({ action }) => action !== 'take seat');
  const refusals = await takeSeats(
    ctx,
    taking.map(({ context, device }) => ({
      snapshot: context.snapshot,
      device,
      kind: (context.identity ?? identityOf(context.body)).kind,
      now: context.now,
      by: actorOf(ctx, context),
    })),
  );
  await saveDevices(
    ctx,
    others.map(({ device }) => device),
  );
  await requestApprovals(ctx, others);

  return steps.map((step) => {
    const { context, device, action } = step;
    if (action === 'await approval') return bindingPending();
    const seat_expires_at = isoTime(device.seat_expires_at) ?? null;
    return (
      refusals[taking.indexOf(step)] ??
      entitlementAnswer(context, { id: device.id, state: 'active', seat_expires_at })
    );
  });
}

/** For a change that has locked the license itself. Only a wait for approval is a refusal to commit. */
export async function activateDevice(ctx: SqlContext, context: RequestContext): Promise<Outcome> {
  const [outcome] = (await activateDevices(ctx, [context])) as [Outcome];
  if (isApiError(outcome) && outcome.code !== 'BINDING_PENDING') throw outcome;
  return outcome;
}

/** Throws a refusal, gives the answer if that needs no write, and otherwise gives nothing. */
export type Decide = (context: RequestContext) => SignedEntitlement | undefined;

interface Waiting {
  license: LicenseSnapshot['license'];
  earlier: RequestContext;
  decide: Decide;
}

/** Each request is decided again, on what the database holds now that its license is locked. */
async function settle(ctx: SqlContext, waiting: Waiting[]): Promise<Outcome[]> {
  const claims = await claimAll(
    ctx,
    waiting.map(({ earlier }) => (earlier.idempotencyKey ? keyedRequestOf(earlier) : undefined)),
  );
  const loaded = await loadSnapshotsIn(
    ctx,
    waiting.map(({ earlier }) => earlier.query),
  );
  const toWrite: RequestContext[] = [];
  const decided = waiting.map(({ earlier, decide }, at): Outcome | undefined => {
    try {
      if (claims[at]?.conflict) return claims[at].conflict;
      const context = requestContextOf(earlier, loaded[at]);
      return decide(context) ?? void toWrite.push(context);
    } catch (error) {
      if (isApiError(error)) return error;
      throw error;
    }
  });
  const written = await activateDevices(ctx, toWrite);
  const outcomes = decided.map((outcome) => outcome ?? (written.shift() as Outcome));
  await releaseAll(
    ctx,
    claims.filter((_claim, at) => isApiError(outcomes[at])),
  );
  return outcomes;
}

const settleInBatch = batchUnderLicenseLocks('activations', settle);

/** Locks the license, and activates the device unless `decide` then finds otherwise. */
export async function activate(
  earlier: RequestContext,
  decide: Decide,
): Promise<SignedEntitlement> {
  const outcome = await settleInBatch({ license: earlier.snapshot.license, earlier, decide });
  if (isApiError(outcome)) throw outcome;
  return outcome;
}
