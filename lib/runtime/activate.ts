import { checkRequest } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { activateDevice } from './activate-device';
import { activateNewDevice } from './activate-batch';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest } from './request-context';

export const activateLicense = runtimeOperation({
  id: 'activateLicense',
  route: 'POST /license/activate',
  summary: 'Take a seat for this device, or keep the one it has',
  idempotency: 'required',
  body: bindingRequest,
  output: entitlementSchema,
  answer: async (context) =>
    (await activateNewDevice(context)) ??
    underLock(context, async (ctx, context) => {
      checkRequest(context);
      return activateDevice(ctx, context);
    }),
});
