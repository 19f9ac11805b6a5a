import { refusalFor, type Refusal } from '../core';
import { Fields, TEXT } from '../file/fields';
import { malformed } from '../file/file-error';
import { EXPIRY, termsWith, type Format } from './format';
import { FormatError } from './format-error';
import { findJsonDocument, prettyJson, signJson, type JsonLayout } from './json-document';

const SORTED_FIELDS = ['email', 'expires_at', 'issued_at', 'license_key', 'status'];

const LAYOUT: JsonLayout = {
  field: 'data',
  keyType: 'rsa',
  serialize(data) {
    if (Object.keys(data).sort().join() !== SORTED_FIELDS.join()) {
      throw malformed(`In this file, "data" does not have exactly ${SORTED_FIELDS.join(', ')}.`);
    }
    return JSON.stringify(data, SORTED_FIELDS);
  },
};

/** Existing clients read a time in any other form as "never expires". */
const wholeSeconds = (time: Date): string => `${time.toISOString().slice(0, 19)}+00:00`;

function refusalOf(status: string): Refusal | undefined {
  if (status === 'active') return undefined;
  if (status === 'suspended' || status === 'revoked') return refusalFor(status);
  if (status === 'expired')
    return { code: 'LICENSE_EXPIRED', message: 'This license has expired.' };
  return { code: 'LICENSE_INACTIVE', message: 'This license is not active.' };
}

export const rsaJson: Format = {
  keyType: LAYOUT.keyType,
  carries: { mac: false, features: false },

  find: (text) => findJsonDocument(text, LAYOUT),

  snapshot(content) {
    const fields = new Fields(content);
    return {
      refusal: refusalOf(fields.required('status', TEXT)),
      license: termsWith({
        licensee: { email: fields.optional('email', TEXT) },
        expires_at: fields.optional('expires_at', EXPIRY),
        metadata: { license_key: fields.required('license_key', TEXT) },
      }),
    };
  },

  async write({ license, licenseKey, now }, privateKey) {
    if (!licenseKey) throw new FormatError('This format holds the license key: give one.');
    const data = {
      email: license.licensee?.email ?? '',
      expires_at: license.expires_at ? wholeSeconds(new Date(license.expires_at)) : null,
      issued_at: wholeSeconds(now),
      license_key: licenseKey,
      status: 'active',
    };
    return prettyJson(await signJson(data, LAYOUT, privateKey));
  },
};
