import { sign } from 'node:crypto';
import { DAY_MS, usableUntil } from '@licet/sdk/core';
import { transaction, emitEvent } from '@/lib/api/transaction';
import { ApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { requireOfflineActivation, requireUnboundFiles } from '@/lib/licensing/files/customer-file';
import type { StoredTime } from '@/lib/licensing/model/payment';
import { timelineOf } from '@/lib/licensing/model/status';
import { canonicalJson } from '@/lib/platform/canonical-json';
import { checkRequest } from '@/lib/runtime/check-request';
import { offlineUntil } from '@/lib/runtime/answers';
import { checkLicense } from '@/lib/runtime/validate';
import {
  licenseContextOf,
  usableFeatures,
  type RequestContext,
} from '@/lib/runtime/request-context';
import { compatKey } from '@/lib/compat/compat-keys';
import { json } from '../route';
import { decide, statedExpiry } from '@/lib/compat/run-request';
import { planOf } from './objects';
import { openCall } from './request';
import { isFloating } from './seats';

const secondsOf = (time: StoredTime | number): number => Math.floor(+new Date(time ?? 0) / 1000);
const maybeSeconds = (time?: StoredTime): number | null => (time ? secondsOf(time) : null);

/** A token holds no seat and cannot be recalled, so it lasts no longer than a signed answer does. */
async function latestEnd(context: RequestContext): Promise<number> {
  const { license, policy } = context.snapshot;
  if (context.body.fingerprint) {
    const { offline_until } = await checkLicense.answer(context);
    requireOfflineActivation(policy);
    return Date.parse(offline_until);
  }
  checkRequest(context);
  requireOfflineActivation(policy);
  requireUnboundFiles(policy);
  const end = offlineUntil(context, usableUntil(timelineOf(license, policy)));
  return isFloating(context) ? Math.min(end, await firstLeaseEnd(context)) : end;
}

/** The JavaScript client names no device here. Whichever lease is its own, the token ends no later. */
async function firstLeaseEnd(context: RequestContext): Promise<number> {
  const { _min } = await licenseContextOf(context).db.lease.aggregate({
    where: { license_id: context.snapshot.license.id, expires_at: { gt: context.now } },
    _min: { expires_at: true },
  });
  if (_min.expires_at) return +_min.expires_at;
  throw new ApiError(
    'DEVICE_NOT_ACTIVATED',
    'A floating license has no offline token until it is activated.',
  );
}

export async function offlineToken(exchange: Exchange): Promise<Reply> {
  const { context, given } = await openCall(exchange, 'issueOfflineLicense', 'any');
  const { snapshot, body, now } = context;
  const end = Math.min(
    await decide(context, latestEnd),
    +now + (given.ttl_days ?? Infinity) * DAY_MS,
  );
  const key = await compatKey(snapshot.license, 'licenseseat');
  const token = {
    schema_version: 1,
    license_key: given.license_key,
    product_slug: snapshot.product.code,
    ...planOf(context),
    device_id: body.fingerprint ?? null,
    iat: secondsOf(now),
    nbf: secondsOf(now),
    exp: secondsOf(end),
    license_expires_at: maybeSeconds(statedExpiry(context)),
    kid: key.id,
    entitlements: usableFeatures(context).map(({ code, expires_at }) => ({
      key: code,
      expires_at: maybeSeconds(expires_at),
    })),
    metadata: snapshot.license.metadata,
  };
  const canonical = canonicalJson(token);
  const value = sign(null, Buffer.from(canonical), key.privateKey).toString('base64url');
  const details = {
    format: 'licenseseat',
    bound: !!body.fingerprint,
    device_id: context.device?.id,
  };
  await transaction(licenseContextOf(context), (ctx) =>
    emitEvent(ctx, 'license.file_issued', snapshot.license, details),
  );
  const signature = { algorithm: 'Ed25519', key_id: key.id, value };
  return json(200, { object: 'offline_token', token, signature, canonical });
}
