// A launch day brings many new devices at once. Those that simply get a seat share one change, under
// the same lock, rules and records as `bind`. Every other outcome is left to `bind`.
import type { SignedEntitlement } from '@licet/sdk/core';
import { change } from '@/lib/api/transaction';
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
import { lookUpIn } from './load-snapshot';
import { keyedRequestOf } from './under-lock';
import { callerOf, visitOf, type Visit } from './request-context';

type Answer = SignedEntitlement | undefined;

function isNewcomer(visit: Visit): boolean {
  const { binding } = visit.facts.policy;
  const mayBind =
    binding === 'automatic' || (binding === 'explicit' && visit.operation === 'activateLicense');
  return !visit.device && mayBind && !refusalOf(visit);
}

/** One visit for each license that could be locked without waiting, read afresh. */
async function lockedNewcomers(ctx: Context, arrivals: Visit[]): Promise<Visit[]> {
  const unclaimed = await lockFreeLicenses(
    ctx,
    arrivals.map(({ facts }) => facts.license.id),
  );
  const locked = arrivals.filter(({ facts }) => unclaimed.delete(facts.license.id));
  const findings = await lookUpIn(
    ctx,
    locked.map(({ question }) => question),
  );
  return locked
    .flatMap((visit, at) => (findings[at]?.facts ? visitOf(visit, findings[at]) : []))
    .filter(isNewcomer);
}

async function withoutReplays(ctx: Context, visits: Visit[]): Promise<Visit[]> {
  const keyed = visits.filter(({ idempotencyKey }) => idempotencyKey);
  const attempts = keyed.length > 0 ? await claimKeys(ctx, keyed.map(keyedRequestOf)) : [];
  return visits.filter((visit) => attempts[keyed.indexOf(visit)]?.first !== false);
}

async function bindAll(ctx: Context, arrivals: Visit[]): Promise<Answer[]> {
  const newcomers = await lockedNewcomers(ctx, arrivals);
  if (!newcomers[0]) return [];
  const { now } = newcomers[0];
  const wanted = newcomers.map((visit) => {
    const { facts } = visit;
    const seat = {
      state: 'active',
      seat_expires_at: seatExpiry(now, facts.policy),
      last_validated_at: now,
    } as const;
    return { visit, facts, device: newDevice(visit, seat), by: callerOf(visit) };
  });
  const refusals = await seatRefusals(ctx, wanted, now);
  const admitted = await withoutReplays(
    ctx,
    newcomers.filter((_visit, at) => !refusals[at]),
  );
  const seatings = wanted.filter(({ visit }) => admitted.includes(visit));
  if (seatings.length === 0) return [];

  await insertDevices(
    ctx,
    seatings.map(({ device }) => device),
  );
  await noteActivations(ctx, seatings);
  return arrivals.map(({ question }) => {
    const seating = seatings.find(({ visit }) => visit.question === question);
    return seating && seatedAnswer(seating.visit, seating.device.id);
  });
}

const binders = processWide('binders', () => new Map<string, (visit: Visit) => Promise<Answer>>());

/** Gives a device that was never seen a seat, or else changes nothing and gives `undefined`. */
export async function bindNewcomer(visit: Visit): Promise<Answer> {
  if (!isNewcomer(visit)) return undefined;
  const { vendor_id } = visit.facts.license;
  const binder =
    binders().get(vendor_id) ??
    mergeCalls<Visit, Answer>(
      (arrivals) => change(systemContext(vendor_id), (ctx) => bindAll(ctx, arrivals)),
      { mostAtOnce: 1, mostPerCall: 100 },
    );
  binders().set(vendor_id, binder);
  return binder(visit);
}
