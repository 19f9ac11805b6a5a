// The objects that answers are made of.
import { hash } from 'node:crypto';
import { floatingSeatsInUse } from '@/lib/licensing/devices/floating-seats';
import { holdingSeat } from '@/lib/licensing/devices/seats';
import type { StoredTime } from '@/lib/licensing/model/payment';
import { evaluateLicense } from '@/lib/licensing/model/status';
import { seatLimitOf } from '@/lib/licensing/model/terms';
import {
  licenseContextOf,
  usableFeatures,
  type RequestContext,
} from '@/lib/runtime/request-context';
import { statedExpiry } from '@/lib/compat/run-request';
import type { Call } from './request';
import { isFloating } from './seats';

/** In whole seconds, which every client's parser reads. */
export function timeOf(time: StoredTime | undefined): string | null {
  return time ? `${new Date(time).toISOString().slice(0, 19)}Z` : null;
}

/** Digits as text, which every client takes. They are always the same for a device. */
export function activationIdOf(deviceId: string): string {
  return String(hash('sha256', deviceId, 'buffer').readUInt32BE() >>> 1);
}

/** What a license and its offline token say alike. */
export function planOf(context: RequestContext): {
  plan_key: string;
  mode: string;
  seat_limit: number | null;
} {
  const { policy } = context.snapshot;
  return {
    plan_key: policy.code,
    mode: isFloating(context) ? 'floating' : 'hardware_locked',
    seat_limit: policy.max_floating_users || seatLimitOf(context.snapshot) || null,
  };
}

function statusOf({ snapshot, now }: RequestContext): string {
  const evaluation = evaluateLicense(snapshot.license, snapshot.policy, now);
  if (evaluation.valid) return 'active';
  if (evaluation.code === 'LICENSE_EXPIRED') return 'expired';
  if (evaluation.reason === 'not_started') return 'pending';
  return evaluation.reason === 'revoked' ? 'revoked' : 'suspended';
}

export async function seatsInUse(context: RequestContext): Promise<number> {
  const [ctx, { id }, now] = [licenseContextOf(context), context.snapshot.license, context.now];
  if (isFloating(context)) return (await floatingSeatsInUse(ctx, [id], now)).get(id) ?? 0;
  return ctx.db.device.count({ where: { license_id: id, ...holdingSeat(now) } });
}

/** The key is given as it was sent, because clients compare it with the one that they hold. */
export async function licenseOf({ context, given }: Call): Promise<object> {
  const { license, product } = context.snapshot;
  return {
    object: 'license',
    key: given.license_key,
    status: statusOf(context),
    ...planOf(context),
    active_seats: await seatsInUse(context),
    starts_at: timeOf(license.starts_at),
    expires_at: timeOf(statedExpiry(context)),
    active_entitlements: usableFeatures(context).map(({ code, expires_at }) => ({
      key: code,
      expires_at: timeOf(expires_at),
      metadata: {},
    })),
    metadata: license.metadata,
    product: { object: 'product', slug: product.code, name: product.name },
  };
}

export async function activationOf({ context, given }: Call, id: string): Promise<object> {
  const device = await licenseContextOf(context).db.device.findUniqueOrThrow({ where: { id } });
  return {
    object: 'activation',
    id: activationIdOf(id),
    device_id: context.body.fingerprint,
    device_name: device.hostname,
    license_key: given.license_key,
    activated_at: timeOf(device.created_at),
    deactivated_at: null,
    ip_address: device.ip_address,
    metadata: device.metadata,
  };
}
