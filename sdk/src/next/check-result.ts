import { checkApp } from '../core/app';
import { usableUntil } from '../core/evaluate';
import { checkProduct } from '../core/product';
import type { SignedEntitlement } from '../core/signed-formats';
import type { LicenseTerms } from '../core/terms';
import { CLOCK_TOLERANCE_MS } from '../clock';
import { keyDigest, verifyToken } from '../keys';
import { reopenAnswer, type Granted, type Refused } from '../transport';
import { endsLicense, type Fault } from '../verdict';
import type { Settings } from './options';

/** The server's yes. `issuedAt` is by the server's clock; the two deadlines are by this process's. */
export interface Grant {
  kind: 'grant';
  issuedAt: number;
  freshUntil: number;
  graceUntil: number;
  license: LicenseTerms;
  config: Record<string, string>;
  /** The JWS for the cookie. */
  token?: string;
  fromCookie?: boolean;
}

/** The server's signed no, about the license or this instance. */
export interface Denial {
  kind: 'denial';
  issuedAt: number;
  fault: Fault;
  proof: string;
}

export type CheckResult = Grant | Denial;

/** The server's own deadlines, by its clock. */
interface Offer {
  issuedAt: number;
  checkAt: number;
  offlineUntil: number;
}

/** The server's spans, cut to the options' and counted from `heardAt`, so that clocks may differ. */
function deadlines(
  { issuedAt, checkAt, offlineUntil }: Offer,
  heardAt: number,
  { intervalMs, graceMs }: Settings,
): Pick<Grant, 'issuedAt' | 'freshUntil' | 'graceUntil'> {
  const freshUntil = heardAt + Math.min(intervalMs, checkAt - issuedAt);
  const graceUntil = heardAt + Math.min(graceMs, offlineUntil - issuedAt);
  return { issuedAt, freshUntil, graceUntil: Math.max(freshUntil, graceUntil) };
}

/** A grant from the future means that the clock was set back, which must not stretch its life. */
function isPlausible({ issuedAt }: CheckResult): boolean {
  return issuedAt <= Date.now() + CLOCK_TOLERANCE_MS;
}

/** `heardAt` is left out for an answer that was kept: it is then as old as it says. */
export function resultOf(
  answer: Granted<SignedEntitlement> | Refused,
  settings: Settings,
  heardAt?: number,
): CheckResult | undefined {
  if (answer.kind === 'refused') {
    const { code, message, reason, proof } = answer;
    if (!endsLicense(code)) return undefined;
    const issuedAt = Date.parse(answer.refusal.issued_at);
    return { kind: 'denial', issuedAt, fault: { code, message, reason }, proof };
  }
  const { license, config, grant: token, issued_at, next_check_at, offline_until } = answer.data;
  const offer = {
    issuedAt: Date.parse(issued_at),
    checkAt: Math.min(Date.parse(next_check_at ?? issued_at), usableUntil(license)),
    offlineUntil: Date.parse(offline_until),
  };
  const since = heardAt ?? Math.min(offer.issuedAt, Date.now());
  return { kind: 'grant', license, config, token, ...deadlines(offer, since, settings) };
}

/** The result in a kept answer, if the server signed it for this key, product and instance. */
export async function readProof(
  proof: string | null | undefined,
  settings: Settings,
): Promise<CheckResult | undefined> {
  const operations = ['validateLicense', 'activateLicense'] as const;
  const answer = await reopenAnswer(proof, settings, {
    operations,
    fingerprint: settings.instanceId,
  });
  const result = answer && resultOf(answer, settings);
  return result && (result.kind === 'denial' || isPlausible(result)) ? result : undefined;
}

/** The grant in a cookie, if the server signed it for this key, product, instance, domain and version. */
export async function readGrant(token: string, settings: Settings): Promise<Grant | undefined> {
  const { claims } = await verifyToken(token, 'grant', settings.keys);
  if (claims?.key_digest !== (await keyDigest(settings.licenseKey))) return undefined;
  const { license, fingerprint, iat, exp } = claims;
  if (fingerprint !== settings.instanceId) return undefined;
  if (checkProduct(license, settings.product) ?? checkApp(license, settings)) return undefined;

  const offer = { issuedAt: Math.round(iat * 1000), checkAt: exp * 1000, offlineUntil: exp * 1000 };
  const since = Math.min(offer.issuedAt, Date.now());
  const grant: Grant = {
    kind: 'grant',
    license,
    config: {},
    token,
    fromCookie: true,
    ...deadlines(offer, since, settings),
  };
  return isPlausible(grant) ? grant : undefined;
}

/** A cookie's grant says nothing private, so that part is carried over from the grant before it. */
export function withPrivateTerms(newer: CheckResult, older: CheckResult): CheckResult {
  if (newer.kind === 'denial' || older.kind === 'denial' || !newer.fromCookie) return newer;
  const { licensee, metadata } = older.license;
  return { ...newer, config: older.config, license: { ...newer.license, licensee, metadata } };
}
