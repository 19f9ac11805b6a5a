import * as base64url from 'jose/base64url';
import { Fields, parseUntrusted, TEXT } from '../file/fields';
import { squeeze } from '../file/find-tokens';
import { fromBase64, utf8, type Bytes } from '../keys';
import { signatureFromDer, signatureToDer } from './der';
import { deviceFieldsOf, holder, MAC } from './device';
import { cutOff, EXPIRY, termsWith, type Format } from './format';
import { FormatError } from './format-error';
import { signWith } from './keys';

/** A token has no end marker, but DER states its own length, so the text after it can be left. */
function signatureAtStartOf(text: string): Bytes {
  const [, stated = 0] = fromBase64(text.slice(0, 4));
  const characters = Math.ceil(((2 + stated) * 4) / 3);
  if (text.length < Math.max(characters, 4)) throw cutOff();
  return signatureFromDer(fromBase64(text.slice(0, characters)));
}

export const deviceToken: Format = {
  keyType: 'p256',
  carries: { mac: true, features: false },

  find(text) {
    const [, encoded, rest = ''] = /(eyJ[\w-]{16,})\.?([\w-]*)/.exec(squeeze(text)) ?? [];
    if (!encoded) return undefined;
    const opening = new TextDecoder().decode(fromBase64(encoded.slice(0, encoded.length & ~3)));
    if (!/"(mac|expiry|customer|issuedAt)"/.test(opening)) return undefined;
    const payload = fromBase64(encoded);
    return {
      stated: parseUntrusted(payload),
      open: async (keys) => keys.verify('p256', signatureAtStartOf(rest), payload),
    };
  },

  snapshot(content) {
    const fields = new Fields(content);
    fields.required('issuedAt', EXPIRY);
    const customer = fields.required('customer', TEXT);
    const colon = customer.indexOf(':');
    return {
      mac: fields.required('mac', MAC),
      license: termsWith({
        ...holder(customer.slice(colon + 1), colon < 0 ? undefined : customer.slice(0, colon)),
        expires_at: fields.required('expiry', EXPIRY),
      }),
    };
  },

  async write(draft, privateKey) {
    const { mac, expiry, name, organization } = deviceFieldsOf(draft);
    if (organization.includes(':')) {
      throw new FormatError(
        'This format cannot express an organization with a colon in its name. Set "organization" in the metadata.',
      );
    }
    const customer = `${organization}:${name}`;
    const payload = utf8(JSON.stringify({ mac, expiry, customer, issuedAt: draft.now }));
    const signature = signatureToDer(await signWith('p256', privateKey, payload));
    return `${base64url.encode(payload)}.${base64url.encode(signature)}\n`;
  },
};
