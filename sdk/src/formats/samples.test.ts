import { describe, expect, test } from 'vitest';
import { MAC, sample, SAMPLE_OPTIONS } from '../../test/other-formats';
import { readLicense } from '.';

const read = (name, options = {}) => readLicense(sample(name), { ...SAMPLE_OPTIONS, ...options });
const at = (time) => ({ now: new Date(time) });

describe.each(['device-token', 'smc-pem'])('%s', (name) => {
  test.each([MAC, '02-00-5E-10-21-28', '02005e102128', '0200.5e10.2128'])(
    'runs on %s',
    async (fingerprint) => {
      expect(await read(name, { fingerprint })).toMatchObject({
        valid: true,
        status: 'active',
        source: 'file',
        features: name === 'smc-pem' ? ['reports'] : [],
        license: { licensee: { name: 'Ward 4' }, metadata: { organization: 'North Clinic' } },
      });
    },
  );

  test.each(['02:00:5e:10:21:29', `${MAC}:00`, '', undefined])(
    'does not run on %s',
    async (fingerprint) => {
      expect((await read(name, { fingerprint })).code).toBe('HARDWARE_MISMATCH');
    },
  );
});

test('a device token has no grace', async () => {
  expect((await read('device-token', at('2031-11-01T16:34:56.074Z'))).valid).toBe(true);
  expect((await read('device-token', at('2031-11-01T16:34:56.075Z'))).code).toBe('LICENSE_EXPIRED');
});

test('smc-pem opens only with its secret', async () => {
  expect((await read('smc-pem', { secret: 'other' })).code).toBe('INVALID_SIGNATURE');
  expect((await read('smc-pem', { secret: undefined })).code).toBe('MISCONFIGURED');
  expect((await read('smc-pem', { secret: ['other', SAMPLE_OPTIONS.secret] })).valid).toBe(true);
});

test.each([
  ['2027-03-01T00:00:00.000Z', 'active', 'VALID', ['fleet', 'ml']],
  ['2027-04-19T23:59:59.999Z', 'active', 'EXPIRING_SOON', ['fleet', 'ml']],
  ['2027-04-20T00:00:00.000Z', 'warning', 'GRACE_PERIOD', ['fleet', 'ml']],
  ['2027-04-27T23:59:59.999Z', 'warning', 'GRACE_PERIOD', ['fleet', 'ml']],
  ['2027-04-28T00:00:00.000Z', 'degraded', 'DEGRADED', ['fleet']],
  ['2027-05-04T23:59:59.999Z', 'degraded', 'DEGRADED', ['fleet']],
  ['2027-05-05T00:00:00.000Z', 'blocked', 'LICENSE_EXPIRED', []],
])('signed-json at %s is %s', async (time, status, code, features) => {
  expect(await read('signed-json', { ...at(time), advancedFeatures: ['ml'] })).toMatchObject({
    status,
    code,
    features,
    license: {
      plan: { code: 'business' },
      licensee: { name: 'Société Sample Freight' },
      limits: { maxUsers: 50 },
    },
  });
});

test('rsa-json verifies although its keys are not sorted, until it expires', async () => {
  expect(await read('rsa-json', at('2027-02-10T23:59:59Z'))).toMatchObject({
    valid: true,
    license: { licensee: { email: 'buyer@example.com' } },
  });
  expect((await read('rsa-json', at('2027-02-11T00:00:00Z'))).code).toBe('LICENSE_EXPIRED');
});

test.each(['device-token', 'smc-pem', 'signed-json', 'rsa-json'])(
  '%s is refused unless the app lists it',
  async (name) => {
    const others = SAMPLE_OPTIONS.formats.filter((format) => format !== name);
    for (const formats of [undefined, others]) {
      expect(await read(name, { formats })).toMatchObject({
        code: 'UNSUPPORTED_FORMAT',
        message: expect.stringContaining(name),
      });
    }
  },
);
