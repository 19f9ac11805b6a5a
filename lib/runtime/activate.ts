import { admit } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { bind } from './activate-device';
import { bindNewcomer } from './activate-batch';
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
  answer: async (visit) =>
    (await bindNewcomer(visit)) ??
    underLock(visit, async (ctx, visit) => {
      admit(visit);
      return bind(ctx, visit);
    }),
});
