// The JUCE and Unreal clients post straight under the base, and the publishable key names the product.
// One answer serves both, with the fields that each reads.
import { invalidField, isApiError, type ApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { decide, decideOrRefusal } from '@/lib/compat/run-request';
import { licenseeOf } from '@/lib/licensing/model/ownership';
import { usableFeatures, type RequestContext } from '@/lib/runtime/request-context';
import { json, routesOf } from '../route';
import { statusAndCodeOf } from './errors';
import { activationIdOf, licenseOf, planOf, seatsInUse } from './objects';
import { openCall } from './request';
import { confirm, giveBack, take } from './seats';

/** Both take the mere presence of `error` for a failure. JUCE shows it, and Unreal shows `message`. */
function wordError(error: ApiError): Reply {
  const [status, code] = statusAndCodeOf(error);
  return json(status, { error: error.message, message: error.message, code });
}

const featuresOf = (context: RequestContext): string[] =>
  usableFeatures(context).map(({ code }) => code);

async function validate(exchange: Exchange): Promise<Reply> {
  const call = await openCall(exchange, 'validateLicense', 'any');
  const outcome = await decideOrRefusal(call.context, confirm);
  const { license, customer, policy } = call.context.snapshot;
  const refusal = isApiError(outcome) ? outcome : undefined;
  return json(200, {
    valid: !refusal,
    reason: refusal?.message,
    licensee: licenseeOf(license, customer).name ?? '',
    license_type: policy.code,
    metadata: license.metadata,
    entitlements: refusal ? [] : featuresOf(call.context),
    license: await licenseOf(call),
  });
}

async function activate(exchange: Exchange): Promise<Reply> {
  const { context } = await openCall(exchange, 'activateLicense', 'device');
  const id = activationIdOf((await decide(context, take)).device_id);
  return json(201, {
    success: true,
    message: 'This device is activated.',
    id,
    activation_id: id,
    seats_used: await seatsInUse(context),
    seats_total: planOf(context).seat_limit ?? 0,
  });
}

async function deactivate(exchange: Exchange): Promise<Reply> {
  const { context } = await openCall(exchange, 'deactivateLicense', 'device');
  await decide(context, giveBack);
  return json(200, { success: true, message: 'This device is deactivated.' });
}

async function entitlement(exchange: Exchange): Promise<Reply> {
  const { context, given } = await openCall(exchange, 'checkLicense', 'any');
  if (!given.entitlement_key) throw invalidField('entitlement_key', 'This is required.');
  const isUsable = !isApiError(await decideOrRefusal(context, confirm));
  return json(200, {
    has_entitlement: isUsable && featuresOf(context).includes(given.entitlement_key),
  });
}

const route = routesOf('licenseseat', { wordError });

export const PLUGIN_ROUTES = Object.entries({ validate, activate, deactivate, entitlement }).map(
  ([action, serve]) => route(`POST /licenses/${action}`, action, serve),
);
