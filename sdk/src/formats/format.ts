import { END_OF_DAY, readTime, type LicenseTerms, type Refusal } from '../core';
import { parseUntrusted, type FieldType, type Json } from '../file/fields';
import { FileError, malformed } from '../file/file-error';
import type { Bytes } from '../keys';
import type { KeyType, TrustedKeys } from './keys';

/** A file of some format, as it was found in a text. */
export interface Specimen {
  /** What it says, if that can be seen without a key. */
  stated?: Json;
  /** The bytes that a trusted key vouches for. Throws a `FileError` if there are none. */
  open(keys: TrustedKeys): Promise<Bytes>;
}

/** What every format is mapped to, so that one evaluator judges them all. */
export interface Snapshot {
  license: LicenseTerms;
  mac?: string;
  /** If the file itself says that the license is out of use. */
  refusal?: Refusal;
}

/** What a file is written from. */
export interface Draft {
  license: LicenseTerms;
  /** The MAC address, for the formats that are bound to one. */
  fingerprint?: string;
  /** For `rsa-json`, which holds it. */
  licenseKey?: string;
  now: Date;
}

export interface Format {
  keyType: KeyType | 'secret';
  carries: { mac: boolean; features: boolean };
  /** Gives `undefined` if the text is not meant as this format. */
  find(text: string): Specimen | undefined;
  snapshot(content: Json): Snapshot;
  write(draft: Draft, privateKey: string): Promise<string>;
}

export const EXPIRY: FieldType<string> = {
  expected: 'an ISO 8601 date',
  read: (value) => (typeof value === 'string' ? readTime(value, END_OF_DAY) : undefined),
};

export function cutOff(): FileError {
  const message = 'This license file is cut off. Copy all of it.';
  return new FileError({ code: 'FILE_TRUNCATED', message });
}

/** Only what was signed is read, and not the file around it. */
export function contentOf(signed: Bytes): Json {
  const content = parseUntrusted(signed);
  if (!content) throw malformed('This license file is genuine, but holds no JSON object.');
  return content;
}

/** These formats name no product, and no license: the key that signs them stands for the product. */
export function termsWith(terms: Partial<LicenseTerms>): LicenseTerms {
  return {
    id: '',
    type: terms.expires_at ? 'time_limited' : 'perpetual',
    product: { id: '', code: '' },
    plan: { code: '', name: '' },
    grace_period_days: 0,
    degraded_period_days: 0,
    features: [],
    limits: {},
    ...terms,
  };
}

export function featuresOn(codes: string[] = []): LicenseTerms['features'] {
  return codes.map((code) => ({ code, enabled: true }));
}

export function enabledCodes({ license, now }: Draft): string[] {
  return license.features
    .filter(({ enabled, expires_at: end }) => enabled && !(end && Date.parse(end) <= +now))
    .map(({ code }) => code);
}
