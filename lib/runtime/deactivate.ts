import { emitEvent } from '@/lib/api/transaction';
import { NO_SEAT, refuseWhileFileIsOut } from '@/lib/licensing/devices/seats';
import { checkReturn, notActivated } from './check-request';
import { deactivationSchema } from './answer-schemas';
import { deactivationAnswer } from './answers';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest } from './request-context';

export const deactivateLicense = runtimeOperation({
  id: 'deactivateLicense',
  route: 'POST /license/deactivate',
  summary: "Give this device's seat back, whatever state the license is in",
  idempotency: 'required',
  body: bindingRequest,
  output: deactivationSchema,
  answer: (context) =>
    underLock(context, async (ctx, context, claim) => {
      checkReturn(context);
      const { device, snapshot } = context;
      if (!device) throw notActivated();
      refuseWhileFileIsOut(device, context.now);

      // Its leases stay: only their secret tokens can end those.
      if (['active', 'expired', 'pending'].includes(device.state)) {
        const data = { state: 'deactivated', ...NO_SEAT } as const;
        await ctx.db.device.updateMany({ where: { id: device.id }, data });
        await emitEvent(ctx, 'license.deactivated', snapshot.license, { device_id: device.id });
      } else if (!claim?.replayed && !snapshot.license.revoked_at) {
        throw notActivated();
      }
      return deactivationAnswer(context, device.id);
    }),
});
