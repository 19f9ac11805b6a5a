import { createPrivateKey } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APP, freshMachine, issue, requestFrom, vendorKeys } from '../../test/air-gapped-site';
import { mutationsOf, seeded } from '../../test/mutations';
import { ISSUED } from '../../test/test-vendor';
import { verifyLicenseFile } from '..';
import { readTime } from '../core';
import { generateKeyPair } from '.';
import { readPrivateKey } from '../signing/create-signer';

const termsOf = async (options) =>
  (await verifyLicenseFile(await issue({ now: ISSUED, ...options }), { ...APP, now: ISSUED }))
    .license;

test('days count from the start, and either way to end a license overrides the other', async () => {
  const plans = { yearly: { duration_days: 365 }, beta: { expires_at: '2030-03-01' } };
  const expiry = async (options) => (await termsOf({ plans, ...options }))?.expires_at;
  expect(await expiry({ plan: 'yearly' })).toBe('2031-01-01T00:00:00.000Z');
  expect(await expiry({ plan: 'yearly', starts_at: '2030-02-01' })).toBe(
    '2031-02-01T00:00:00.000Z',
  );
  expect(await expiry({ plan: 'beta', duration_days: 1 })).toBe('2030-01-02T00:00:00.000Z');
  expect(await expiry({ plan: 'beta', expires_at: undefined })).toBe('2030-03-01T23:59:59.999Z');
});

test.each([
  [{ expiry: '2031-01-01' }, '"expiry" is not a known field'],
  [{ features: [{ code: 'ml', advnced: true }] }, '"advnced"'],
  [{ features: ['reports '] }, 'no space around it'],
  [{ limits: { users: '10' } }, '"limits"'],
  [{ domains: ['not a host'] }, '"domains"'],
  [{ version_range: 'newest' }, '"version_range"'],
  [{ type: 'perpetual', duration_days: 9 }, 'cannot expire'],
  [{ starts_at: '2031-01-01', expires_at: '2030-01-01' }, 'before it starts'],
  [{ now: new Date(NaN) }, 'now is not'],
])('%o is refused by name', async (options: any, cause) => {
  await expect(issue(options)).rejects.toThrow(cause);
});

test("Licet's own files take no RSA key", async () => {
  const { privateKey } = await generateKeyPair('rsa');
  await expect(issue({ privateKey })).rejects.toThrow('need Ed25519');
});

test('a request gets no more than the vendor allows', async () => {
  const request = await requestFrom(freshMachine(), 5);
  const limits = { max_floating_users: 4 };
  await expect(issue({ request, limits, licenseKey: 'K' })).rejects.toThrow('allows 4');
  await expect(issue({ request, product: 'other' })).rejects.toThrow('another product');
});

test('a private key may be a JWK, or on one line', () => {
  const key = createPrivateKey(vendorKeys.privateKey);
  const forms = [
    JSON.stringify(key.export({ format: 'jwk' })),
    JSON.stringify(vendorKeys.privateKey),
  ];
  expect(forms.map((form) => readPrivateKey(form).equals(key))).toEqual([true, true]);
});

test('fuzz: a damaged private key is still a key, or is named as the mistake', async () => {
  await fc.assert(
    fc.asyncProperty(mutationsOf(vendorKeys.privateKey), async (privateKey) => {
      expect(await issue({ privateKey }).catch(String)).toMatch(
        /BEGIN LICET|^TypeError: privateKey/,
      );
    }),
    seeded(100),
  );
});

test('fuzz: a time is read as the day and the moment that it spells, or not at all', () => {
  fc.assert(
    fc.property(mutationsOf('2031-02-28T08:30:00.250+01:00'), (text) => {
      const time = readTime(text);
      if (time === undefined) return;
      expect(new Date(text.slice(0, 10)).toJSON()).toContain(text.slice(0, 10));
      expect(Date.parse(time)).toBe(
        Date.parse(/(Z|[+-]\d\d:?\d\d)$/i.test(text) ? text : `${text}Z`),
      );
    }),
    seeded(500),
  );
});
