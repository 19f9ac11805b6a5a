import { wrapLicenseFile, type FileClaims, type LicenseTerms, type RequestClaims } from '../core';
import { readExchangeFile } from '../exchange';
import type { LicenseFileInput } from '../file';
import { isObject } from '../file/fields';
import { FileError } from '../file/file-error';
import { checkDates } from '../file/verify-license-file';
import { FORMAT_NAMES, writeLicense, type FormatName } from '../formats/writing';
import { answering, fileClaims, licenseOf, relayClaims } from './claims';
import { createSigner, readPrivateKey } from '../signing/create-signer';
import { applyOverrides, type Overrides } from './terms';

export type Plans = Record<string, Overrides>;

export interface IssueOptions extends Overrides {
  /** In PEM or as a JWK. For `smc-pem`, the shared secret. */
  privateKey: string;
  product: string;
  /** Defaults, by plan code. */
  plans?: Plans;
  plan?: string;
  /** By default `licet`. */
  format?: FormatName;
  /** Binds the file to a machine. For `device-token` and `smc-pem`, the MAC address. */
  fingerprint?: string;
  /** An activation request to answer, in place of `fingerprint`. */
  request?: LicenseFileInput;
  /** For `rsa-json`, and for a relay's file. */
  licenseKey?: string;
  now?: Date;
}

export interface IssuedLicense {
  file: string;
  license: LicenseTerms;
}

function defaultsOf(plans: Plans | undefined, plan: string): Overrides {
  if (plans === undefined) return {};
  const defaults = Object.hasOwn(plans, plan) ? plans[plan] : undefined;
  if (isObject(defaults)) return defaults;
  throw new TypeError(
    `There is no plan "${plan}". The plans are: ${Object.keys(plans).join(', ')}.`,
  );
}

async function readRequest(input: LicenseFileInput, product: string): Promise<RequestClaims> {
  const reading = await readExchangeFile(input);
  if (reading.kind === 'fault') throw new FileError(reading);
  if (reading.kind !== 'request')
    throw new TypeError('This is a deactivation file, not a request.');
  if (reading.claims.product === product) return reading.claims;
  throw new TypeError(`This request is for another product than "${product}".`);
}

function headingOf({ license }: FileClaims): string[] {
  const { product, plan, licensee, expires_at } = license;
  return [
    `Product: ${product.code}`,
    `Plan: ${plan.name}`,
    ...(licensee?.name ? [`Licensed to: ${licensee.name}`] : []),
    `Expires: ${expires_at?.slice(0, 10) ?? 'never'}`,
  ];
}

function keyFor(format: FormatName, key: string): string {
  if (format === 'smc-pem') return key;
  return readPrivateKey(key).export({ type: 'pkcs8', format: 'pem' }).toString();
}

/**
 * Signs a license file with no server. Throws an error that names the cause if the options are wrong.
 *
 * @example
 * const plans = { pro: { duration_days: 365, features: ['reports', 'export'] } };
 * const { file } = await issueLicense({ privateKey, product: 'atlas', plans, plan: 'pro', name });
 */
export async function issueLicense(options: IssueOptions): Promise<IssuedLicense> {
  const {
    privateKey,
    product,
    plans,
    plan = 'standard',
    format = 'licet',
    fingerprint,
    request,
    licenseKey,
    now = new Date(),
    ...overrides
  } = options;
  if (!privateKey) throw new TypeError('privateKey is missing.');
  if (!product) throw new TypeError('product is missing.');
  if (!FORMAT_NAMES.includes(format))
    throw new TypeError(`format is not one of ${FORMAT_NAMES.join(', ')}.`);
  checkDates({ now });
  if (fingerprint === '') throw new TypeError('fingerprint is empty.');
  if (request !== undefined && (fingerprint || format !== 'licet')) {
    throw new TypeError("A request brings its own fingerprint, and is answered in Licet's format.");
  }
  const terms = applyOverrides(defaultsOf(plans, plan), overrides);
  const license = licenseOf(product, plan, terms, now);

  if (format !== 'licet') {
    if (terms.file_lifetime_days)
      throw new TypeError(`The format ${format} cannot express a file's own life.`);
    const draft = { license, fingerprint, licenseKey, now };
    return { license, file: await writeLicense(format, draft, keyFor(format, privateKey)) };
  }

  const asked = request === undefined ? undefined : await readRequest(request, product);
  let claims = fileClaims(license, terms, now, asked?.fingerprint ?? fingerprint);
  if (asked) claims = await answering(asked, claims);
  const seats = asked?.floating_seats;
  if (seats) claims = await relayClaims(claims, seats, terms, licenseKey);
  const kind = seats ? 'relay' : 'file';
  const jws = (await createSigner(privateKey)).signToken(kind, claims);
  return { license, file: wrapLicenseFile(jws, headingOf(claims), kind) };
}
