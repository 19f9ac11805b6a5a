import { inLines } from '../core';
import { Fields, TEXT, TEXTS } from '../file/fields';
import { FileError } from '../file/file-error';
import { unspell } from '../file/find-tokens';
import { fromBase64, toBase64, utf8, type Bytes } from '../keys';
import { deviceFieldsOf, holder, MAC } from './device';
import { cutOff, enabledCodes, EXPIRY, featuresOn, termsWith, type Format } from './format';

const IV_BYTES = 16;

async function keyFrom(secret: string): Promise<CryptoKey> {
  const digest = await crypto.subtle.digest('SHA-256', utf8(secret));
  return crypto.subtle.importKey('raw', digest, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

async function decrypt(sealed: Bytes, secrets: string[]): Promise<Bytes> {
  const cipher = { name: 'AES-GCM', iv: sealed.subarray(0, IV_BYTES) };
  for (const secret of secrets) {
    const opening = crypto.subtle.decrypt(cipher, await keyFrom(secret), sealed.subarray(IV_BYTES));
    const plain = await opening.catch(() => undefined);
    if (plain) return new Uint8Array(plain);
  }
  throw new FileError({
    code: 'INVALID_SIGNATURE',
    message: 'This license file was edited after it was made, or is made with another secret.',
  });
}

export const smcPem: Format = {
  keyType: 'secret',
  carries: { mac: true, features: true },

  find(text) {
    const squeezed = unspell(text).replace(/[^A-Za-z\d+/]+/g, '');
    if (!/(BEGIN|END)SMCLICENSE/.test(squeezed)) return undefined;
    const [, block = ''] = squeezed.split('BEGINSMCLICENSE', 2);
    const end = block.indexOf('ENDSMCLICENSE');
    return {
      async open(keys) {
        if (end < 0) throw cutOff();
        return decrypt(fromBase64(block.slice(0, end)), keys.secrets);
      },
    };
  },

  snapshot(content) {
    const fields = new Fields(content);
    fields.required('issued_at', EXPIRY);
    return {
      mac: fields.required('mac_address', MAC),
      license: termsWith({
        ...holder(fields.required('customerName', TEXT), fields.required('organization', TEXT)),
        expires_at: fields.required('expiry', EXPIRY),
        features: featuresOn(fields.optional('features', TEXTS)),
      }),
    };
  },

  async write(draft, secret) {
    const { mac, expiry, name, organization } = deviceFieldsOf(draft);
    const content = JSON.stringify({
      customerName: name,
      organization,
      mac_address: mac,
      expiry,
      issued_at: draft.now,
      features: enabledCodes(draft),
    });
    const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
    const sealed = await crypto.subtle.encrypt(
      { name: 'AES-GCM', iv },
      await keyFrom(secret),
      utf8(content),
    );
    const lines = inLines(toBase64(Uint8Array.from([...iv, ...new Uint8Array(sealed)])));
    return ['-----BEGIN SMC LICENSE-----', ...lines, '-----END SMC LICENSE-----', ''].join('\n');
  },
};
