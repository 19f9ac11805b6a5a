import type { Endpoint } from '@/lib/api/endpoint';
import { isApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { evaluateLicense } from '@/lib/licensing/model/status';
import { pool } from '@/lib/platform/database';
import { licenseContextOf, type RequestContext } from '@/lib/runtime/request-context';
import { json, routesOf } from '../route';
import { decide, decideOrRefusal } from '@/lib/compat/run-request';
import { validationCodeOf, wordError } from './errors';
import { activationIdOf, activationOf, licenseOf, timeOf } from './objects';
import { offlineToken } from './offline-token';
import { PLUGIN_ROUTES } from './plugin-routes';
import { downloadToken, latestRelease, listReleases } from './releases';
import { openCall } from './request';
import { confirm, giveBack, keep, take } from './seats';
import { signingKey } from './signing-key';

async function activate(exchange: Exchange): Promise<Reply> {
  const call = await openCall(exchange, 'activateLicense', 'device');
  const { device_id: id } = await decide(call.context, take);
  const { metadata } = call.given;
  if (metadata)
    await licenseContextOf(call.context).db.device.updateMany({
      where: { id },
      data: { metadata },
    });
  return json(201, { ...(await activationOf(call, id)), license: await licenseOf(call) });
}

function warningsOf({ snapshot, now }: RequestContext): { code: string; message: string }[] {
  const { valid, code, message } = evaluateLicense(snapshot.license, snapshot.policy, now);
  return valid && code !== 'VALID' ? [{ code: `license_${code.toLowerCase()}`, message }] : [];
}

async function validate(exchange: Exchange): Promise<Reply> {
  const call = await openCall(exchange, 'validateLicense', 'any');
  const outcome = await decideOrRefusal(call.context, confirm);
  const result = {
    object: 'validation_result',
    warnings: warningsOf(call.context),
    license: await licenseOf(call),
    activation: null,
  };
  if (isApiError(outcome)) {
    const { message } = outcome;
    return json(200, { ...result, valid: false, code: validationCodeOf(outcome), message });
  }
  const activation = outcome.device_id ? await activationOf(call, outcome.device_id) : null;
  return json(200, { ...result, valid: true, activation });
}

async function deactivate(exchange: Exchange): Promise<Reply> {
  const { context } = await openCall(exchange, 'deactivateLicense', 'device');
  const activation_id = activationIdOf((await decide(context, giveBack)).device_id);
  return json(200, { object: 'deactivation', activation_id, deactivated_at: timeOf(context.now) });
}

async function heartbeat(exchange: Exchange): Promise<Reply> {
  const call = await openCall(exchange, 'heartbeatLicense', 'device');
  await decide(call.context, keep);
  const received_at = timeOf(call.context.now);
  return json(200, { object: 'heartbeat', received_at, license: await licenseOf(call) });
}

async function health(): Promise<Reply> {
  await pool().query('SELECT 1');
  return json(200, {
    object: 'health',
    status: 'healthy',
    api_version: 'v1',
    timestamp: timeOf(new Date()),
  });
}

const route = routesOf('licenseseat', { wordError });

const ACTIONS: Record<string, Endpoint['serve']> = {
  activate,
  validate,
  deactivate,
  heartbeat,
  offline_token: offlineToken,
  'offline-token': offlineToken,
};

export const LICENSESEAT = [
  ...Object.entries(ACTIONS).flatMap(([action, serve]) => [
    route(`POST /products/{slug}/licenses/${action}`, action, serve),
    route(`POST /products/{slug}/licenses/{key}/${action}`, action, serve),
  ]),
  ...PLUGIN_ROUTES,
  route('GET /products/{slug}/releases', 'releases', listReleases),
  route('GET /products/{slug}/releases/latest', 'latest_release', latestRelease),
  route('POST /products/{slug}/releases/{version}/download_token', 'download_token', downloadToken),
  route('GET /signing_keys/{kid}', 'signing_key', signingKey),
  route('GET /health', 'health', health),
];
