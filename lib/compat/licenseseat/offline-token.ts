import { sign } from 'node:crypto';
import { DAY_MS, usableUntil } from '@licet/sdk/core';
import { change, record } from '@/lib/api/transaction';
import type { Exchange, Reply } from '@/lib/api/http';
import { requireOfflineActivation, requireUnboundFiles } from '@/lib/licensing/files/customer-file';
import type { StoredTime } from '@/lib/licensing/model/payment';
import { timelineOf } from '@/lib/licensing/model/status';
import { canonicalJson } from '@/lib/platform/canonical-json';
import { admit } from '@/lib/runtime/check-request';
import { offlineUntil } from '@/lib/runtime/answers';
import { checkLicense } from '@/lib/runtime/validate';
import { contextOf, usableFeatures, type Visit } from '@/lib/runtime/request-context';
import { dialectKey } from '@/lib/compat/compat-keys';
import { json } from '../route';
import { decide, statedExpiry } from '@/lib/compat/run-request';
import { planOf } from './objects';
import { openCall } from './request';

const secondsOf = (time: StoredTime | number): number => Math.floor(+new Date(time ?? 0) / 1000);
const maybeSeconds = (time?: StoredTime): number | null => (time ? secondsOf(time) : null);

/** A token holds no seat and cannot be recalled, so it lasts no longer than a signed answer does. */
async function latestEnd(visit: Visit): Promise<number> {
  const { license, policy } = visit.facts;
  if (visit.body.fingerprint) {
    const { offline_until } = await checkLicense.answer(visit);
    requireOfflineActivation(policy);
    return Date.parse(offline_until);
  }
  admit(visit);
  requireOfflineActivation(policy);
  requireUnboundFiles(policy);
  return offlineUntil(visit, usableUntil(timelineOf(license, policy)));
}

export async function offlineToken(exchange: Exchange): Promise<Reply> {
  const { visit, given } = await openCall(exchange, 'issueOfflineLicense', 'any');
  const { facts, body, now } = visit;
  const end = Math.min(
    await decide(visit, latestEnd),
    +now + (given.ttl_days ?? Infinity) * DAY_MS,
  );
  const key = await dialectKey(facts.license, 'licenseseat');
  const token = {
    schema_version: 1,
    license_key: given.license_key,
    product_slug: facts.product.code,
    ...planOf(visit),
    device_id: body.fingerprint ?? null,
    iat: secondsOf(now),
    nbf: secondsOf(now),
    exp: secondsOf(end),
    license_expires_at: maybeSeconds(statedExpiry(visit)),
    kid: key.id,
    entitlements: usableFeatures(visit).map(({ code, expires_at }) => ({
      key: code,
      expires_at: maybeSeconds(expires_at),
    })),
    metadata: facts.license.metadata,
  };
  const canonical = canonicalJson(token);
  const value = sign(null, Buffer.from(canonical), key.privateKey).toString('base64url');
  const details = { format: 'licenseseat', bound: !!body.fingerprint, device_id: visit.device?.id };
  await change(contextOf(visit), (ctx) =>
    record(ctx, 'license.file_issued', facts.license, details),
  );
  const signature = { algorithm: 'Ed25519', key_id: key.id, value };
  return json(200, { object: 'offline_token', token, signature, canonical });
}
