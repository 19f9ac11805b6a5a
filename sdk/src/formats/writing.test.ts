import { createDecipheriv, createHash, sign, verify } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../test/mutations';
import { MAC } from '../../test/other-formats';
import { ISSUED, sampleTerms } from '../../test/test-vendor';
import { readLicense } from '.';
import { FormatError, generateFormatKey, OTHER_FORMATS, writeLicense } from './writing';
import { signatureFromDer, signatureToDer } from './der';

const keys: any = {};
for (const format of OTHER_FORMATS) keys[format] = await generateFormatKey(format);

const EXPIRY = '2031-02-11T08:30:00.250Z';
const takesMac = (format) => !format.endsWith('json');

function write(format, terms = {}, draft = {}) {
  const license = sampleTerms({ expires_at: EXPIRY, ...terms });
  const fingerprint = takesMac(format) ? '02-00-5E-10-21-28' : undefined;
  const usual = { license, fingerprint, licenseKey: 'ABCDE-FGHJK', now: ISSUED };
  return writeLicense(format, { ...usual, ...draft }, keys[format].privateKey);
}

function read(format, file) {
  const { publicKey, privateKey: secret } = keys[format];
  return readLicense(file, { formats: [format], publicKey, secret, fingerprint: MAC, now: ISSUED });
}

test('a device token is DER over the decoded JSON, as OpenSSL checks it', async () => {
  const token = await write('device-token', { metadata: { organization: 'North Clinic' } });
  const [payload, signature] = token
    .trim()
    .split('.')
    .map((part) => Buffer.from(part, 'base64url'));
  expect(verify('sha256', payload!, keys['device-token'].publicKey, signature!)).toBe(true);
  expect(JSON.parse(String(payload))).toEqual({
    mac: MAC,
    expiry: EXPIRY,
    customer: 'North Clinic:Exämple Works',
    issuedAt: ISSUED.toISOString(),
  });
});

test('smc-pem is IV, ciphertext and tag', async () => {
  const sealed = Buffer.from((await write('smc-pem')).split('-----')[2]!, 'base64');
  const key = createHash('sha256').update(keys['smc-pem'].privateKey).digest();
  const cipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 16)).setAuthTag(
    sealed.subarray(-16),
  );
  const plain = Buffer.concat([cipher.update(sealed.subarray(16, -16)), cipher.final()]);
  expect(JSON.parse(String(plain))).toMatchObject({
    customerName: 'Exämple Works',
    mac_address: MAC,
    features: ['reports', 'export'],
  });
});

test('signed-json signs its payload in order, and spells the end of a day as a date', async () => {
  const terms = { expires_at: '2031-04-19T23:59:59.999Z', metadata: { maxVehicles: 20 } };
  const { payload, signature, version } = JSON.parse(await write('signed-json', terms));
  const signed = Buffer.from(JSON.stringify(payload));
  expect(
    verify(null, signed, keys['signed-json'].publicKey, Buffer.from(signature, 'base64')),
  ).toBe(true);
  expect({ ...payload, version }).toMatchObject({
    version: 1,
    maxUsers: 3,
    maxVehicles: 20,
    expiresAt: '2031-04-19',
  });
});

test.each([
  [EXPIRY, '"2031-02-11T08:30:00+00:00"'],
  [undefined, 'null'],
])('rsa-json signs sorted keys, with the expiry %s as %s', async (expires_at, spelled) => {
  const file = await write('rsa-json', { expires_at });
  const signed = `{"email":"it@example.com","expires_at":${spelled},"issued_at":"2030-01-01T00:00:00+00:00","license_key":"ABCDE-FGHJK","status":"active"}`;
  const signature = Buffer.from(JSON.parse(file).signature, 'base64');
  expect(verify('sha256', Buffer.from(signed), keys['rsa-json'].publicKey, signature)).toBe(true);
  expect((await read('rsa-json', file)).code).toBe('VALID');
});

test.each([
  [{ status: 'revoked' }, 'LICENSE_INACTIVE'],
  [{ status: 'on_hold' }, 'LICENSE_INACTIVE'],
  [{ status: 'expired' }, 'LICENSE_EXPIRED'],
  [{ expires_at: 'soon' }, 'FILE_MALFORMED'],
  [{ expires_at: '2031-02-30T00:00:00+00:00' }, 'FILE_MALFORMED'],
  [{ expires_at: '2030-01-01T00:30:00+01:00' }, 'LICENSE_EXPIRED'],
])('genuine rsa-json with %o is %s', async (change, code) => {
  const data = { ...JSON.parse(await write('rsa-json')).data, ...change };
  const signature = sign('sha256', Buffer.from(JSON.stringify(data)), keys['rsa-json'].privateKey);
  const file = JSON.stringify({ signature: signature.toString('base64'), data });
  expect((await read('rsa-json', file)).code).toBe(code);
});

test.each([
  ['device-token', { expires_at: undefined }, {}, 'no expiry'],
  ['smc-pem', {}, { fingerprint: undefined }, 'MAC address'],
  ['smc-pem', {}, { fingerprint: 'box-1' }, 'MAC address'],
  ['device-token', { licensee: { name: 'A:B' } }, {}, 'colon'],
  ['signed-json', {}, { fingerprint: MAC }, 'binding'],
  ['signed-json', { domains: ['example.com'] }, {}, 'domains'],
  [
    'signed-json',
    { features: [{ code: 'ml', enabled: true, expires_at: '2030-06-01T00:00:00Z' }] },
    {},
    '"ml"',
  ],
  ['rsa-json', { starts_at: '2030-06-01T00:00:00Z' }, {}, 'start'],
  ['rsa-json', { version_range: '2.x' }, {}, 'version range'],
  ['rsa-json', {}, { licenseKey: undefined }, 'license key'],
])('%s cannot express %o %o', async (format, terms, draft, cause) => {
  const error = await write(format, terms, draft).catch((error) => error);
  expect(error).toBeInstanceOf(FormatError);
  expect(error.message).toContain(cause);
});

test.each(OTHER_FORMATS)('fuzz: %s carries any name there and back', async (format) => {
  const marks = fc.constantFrom(
    '"data": {',
    '"payload": {',
    '-----BEGIN SMC LICENSE-----',
    '-----END LICET LICENSE-----',
    '\\',
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.string({ unit: 'grapheme' }), marks), async (name) => {
      const terms = { licensee: { name, email: name }, metadata: { organization: 'Org' } };
      const { valid, license } = await read(format, await write(format, terms));
      expect([valid, ...Object.values(license?.licensee ?? {})]).toEqual([true, name]);
    }),
    seeded(40),
  );
});

test('fuzz: a signature survives DER, also with leading zeros', () => {
  const half = fc
    .tuple(fc.nat(3), fc.integer({ min: 1, max: 255 }))
    .map(([zeros, byte]) => Array(32).fill(byte).fill(0, 0, zeros));
  fc.assert(
    fc.property(half, half, (r, s) => {
      const raw = Uint8Array.from([...r, ...s]);
      expect(signatureFromDer(signatureToDer(raw))).toEqual(raw);
    }),
    seeded(200),
  );
});
