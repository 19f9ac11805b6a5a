import { checkRequest } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { activate } from './activate-device';
import { runtimeOperation } from './runtime-operation';
import { bindingRequest } from './request-context';

export const activateLicense = runtimeOperation({
  id: 'activateLicense',
  route: 'POST /license/activate',
  summary: 'Take a seat for this device, or keep the one it has',
  idempotency: 'required',
  body: bindingRequest,
  output: entitlementSchema,
  answer: (context) => activate(context, (context) => void checkRequest(context)),
});
