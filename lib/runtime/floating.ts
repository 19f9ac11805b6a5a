import { DAY_MS } from '@licet/sdk/core';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import type { Claim } from '@/lib/api/idempotency';
import { floatingSeatsInUse } from '@/lib/licensing/devices/floating-seats';
import { timeoutFrom } from '@/lib/licensing/devices/heartbeat-rule';
import { saveDevices } from '@/lib/licensing/devices/save-devices';
import { hashToken, randomToken } from '@/lib/platform/tokens';
import { checkRequest, checkReturn, hasLease } from './check-request';
import { checkinSchema, checkoutSchema, leaseSchema } from './answer-schemas';
import { checkinAnswer, leaseAnswer } from './answers';
import { deviceChangeOf } from './activate-device';
import type { DeviceSnapshot } from './load-snapshot';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest, leaseRequest, type RequestContext } from './request-context';

function noLease(): ApiError {
  return new ApiError(
    'LEASE_NOT_FOUND',
    'This lease has ended, or never existed. Check out a new one.',
  );
}

/** Leases of one device share a seat, so an app that crashed does not wait for its own old lease. */
async function requireFloatingSeat(ctx: Context, context: RequestContext): Promise<void> {
  const { license, policy } = context.snapshot;
  const limit = policy.max_floating_users;
  if (!limit) throw new ApiError('FLOATING_LIMIT_EXCEEDED', 'This license has no floating seats.');
  if (hasLease(context)) return;
  const inUse = await floatingSeatsInUse(ctx, [license.id], context.now);
  if ((inUse.get(license.id) ?? 0) < limit) return;
  const detail = `A seat comes free when another user closes the app, or ${policy.floating_timeout_minutes} minutes after it stops answering.`;
  throw new ApiError(
    'FLOATING_LIMIT_EXCEEDED',
    `All floating seats (${limit}) are in use. ${detail}`,
    { detail },
  );
}

export const checkoutFloatingLicense = runtimeOperation({
  id: 'checkoutFloatingLicense',
  route: 'POST /license/floating/checkout',
  summary: 'Lease a floating seat',
  idempotency: 'required',
  body: bindingRequest,
  output: checkoutSchema,
  answer: (context) =>
    underLock(context, async (ctx, context, claim?: Claim<string>) => {
      checkRequest(context);
      const { snapshot, now } = context;
      const license_id = snapshot.license.id;
      await requireFloatingSeat(ctx, context);

      if (claim?.remembered) {
        const token = claim.remembered;
        const where = { token_hash: hashToken(token), expires_at: { gt: now } };
        const lease = await ctx.db.lease.findFirst({ where });
        if (lease) return leaseAnswer(context, lease.device_id, { end: lease.expires_at, token });
      }

      const device = deviceChangeOf(context);
      const device_id = device.id;
      await saveDevices(ctx, [device]);
      const [token, end] = [context.leaseToken ?? randomToken(), timeoutFrom(now, snapshot.policy)];
      const spent = [
        { expires_at: { lt: new Date(+now - DAY_MS) } },
        { token_hash: hashToken(token) },
      ];
      await ctx.db.lease.deleteMany({ where: { license_id, OR: spent } });
      await ctx.db.lease.createMany({
        data: {
          token_hash: hashToken(token),
          vendor_id: ctx.vendorId,
          license_id,
          device_id,
          expires_at: end,
        },
      });
      await claim?.remember(token);
      await emitEvent(ctx, 'license.checked_out', snapshot.license, { device_id });
      return leaseAnswer(context, device_id, { end, token });
    }),
});

export const heartbeatFloatingLicense = runtimeOperation({
  id: 'heartbeatFloatingLicense',
  route: 'POST /license/floating/heartbeat',
  summary: 'Extend a lease',
  body: leaseRequest,
  output: leaseSchema,
  // Under the lock too: otherwise a checkout could take the seat while its last heartbeat commits.
  answer: (context) =>
    underLock(context, async (ctx, context) => {
      checkRequest(context);
      const { snapshot, device, now } = context;
      if (!device || !hasLease(context) || !snapshot.policy.max_floating_users) throw noLease();
      const end = timeoutFrom(now, snapshot.policy);
      const token_hash = hashToken(context.body.lease_token);
      await ctx.db.lease.updateMany({ where: { token_hash }, data: { expires_at: end } });
      await ctx.db.device.updateMany({ where: { id: device.id }, data: { last_seen_at: now } });
      return leaseAnswer(context, device.id, { end });
    }),
});

export const checkinFloatingLicense = runtimeOperation({
  id: 'checkinFloatingLicense',
  route: 'POST /license/floating/checkin',
  summary: 'Give a floating seat back, whatever state the license is in',
  idempotency: 'required',
  body: leaseRequest,
  output: checkinSchema,
  answer: (context) =>
    underLock(context, async (ctx, context, claim?: Claim<DeviceSnapshot>) => {
      checkReturn(context);
      const device = context.device ?? claim?.remembered;
      if (!device) throw noLease();
      if (context.device) {
        await ctx.db.lease.deleteMany({
          where: { token_hash: hashToken(context.body.lease_token) },
        });
        await claim?.remember(device);
        await emitEvent(ctx, 'license.checked_in', context.snapshot.license, {
          device_id: device.id,
        });
      }
      return checkinAnswer({ ...context, device }, device.id);
    }),
});
