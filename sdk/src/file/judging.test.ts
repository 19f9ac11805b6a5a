import { describe, expect, test } from 'vitest';
import { createTestVendor, ISSUED, sampleTerms } from '../../test/test-vendor';
import { DAY_MS } from '../core';
import { checkFeature } from '../verdict';
import { verifyLicenseFile } from '.';

const vendor = await createTestVendor();
const day = (count) => new Date(+ISSUED + count * DAY_MS);

async function verify(terms = {}, options = {}, claims = {}) {
  const file = await vendor.file({ license: sampleTerms(terms), ...claims });
  return verifyLicenseFile(file, {
    publicKey: vendor.publicKey,
    product: 'atlas',
    now: ISSUED,
    ...options,
  });
}

test('a valid file gives its terms, features and config', async () => {
  expect(await verify({}, {}, { config: { region: 'eu' } })).toEqual({
    valid: true,
    status: 'active',
    code: 'VALID',
    message: 'This license is active.',
    license: sampleTerms(),
    features: ['reports', 'export'],
    disabledFeatures: [],
    config: { region: 'eu' },
    source: 'file',
  });
});

describe('dates', () => {
  const terms = {
    starts_at: day(10).toISOString(),
    expires_at: day(100).toISOString(),
    grace_period_days: 7,
    degraded_period_days: 14,
  };

  test.each([
    [9.9, 'blocked', 'LICENSE_INACTIVE', [], undefined],
    [10, 'active', 'VALID', ['reports', 'export'], undefined],
    [70, 'active', 'EXPIRING_SOON', ['reports', 'export'], undefined],
    [100, 'warning', 'GRACE_PERIOD', ['reports', 'export'], 7],
    [106.5, 'warning', 'GRACE_PERIOD', ['reports', 'export'], 1],
    [107, 'degraded', 'DEGRADED', ['reports'], 14],
    [121, 'blocked', 'LICENSE_EXPIRED', [], undefined],
  ])('on day %d it is %s', async (count, status, code, features, graceDaysRemaining) => {
    const verdict = await verify(terms, { now: day(count) }, { exp: +day(121) / 1000 });
    expect(verdict).toMatchObject({ status, code, features });
    expect(verdict.graceDaysRemaining).toBe(graceDaysRemaining);
  });

  test("a file's own life may end before the license's", async () => {
    const claims = { exp: +day(30) / 1000, config: { region: 'eu' } };
    expect((await verify(terms, { now: day(29.9) }, claims)).valid).toBe(true);
    const { code, message, config } = await verify(terms, { now: day(30) }, claims);
    expect([code, config]).toEqual(['FILE_EXPIRED', {}]);
    expect(message).toContain('2030-01-31 00:00 UTC');
  });

  test('a slow clock does not delay a new license, but one set back is noticed', async () => {
    const justStarted = { starts_at: new Date(+ISSUED + 400).toISOString() };
    expect((await verify(justStarted, { now: new Date(+ISSUED - 59 * 60_000) })).code).toBe(
      'VALID',
    );
    expect((await verify(justStarted, { now: new Date(+ISSUED - 61 * 60_000) })).code).toBe(
      'CLOCK_ROLLBACK',
    );
  });
});

describe('fit', () => {
  const parts = (letters) =>
    [...letters].map((letter) => (letter === '_' ? '' : letter.repeat(64))).join('|');

  test.each([
    ['prod_sample', 'VALID'],
    ['other', 'PRODUCT_MISMATCH'],
  ])('for the product %s it is %s', async (product, code) => {
    expect((await verify({}, { product })).code).toBe(code);
  });

  test.each([
    ['host-1', 'host-1', 'VALID'],
    ['host-1', 'host-2', 'HARDWARE_MISMATCH'],
    ['host-1', undefined, 'HARDWARE_MISMATCH'],
    [parts('abcd'), parts('abef'), 'VALID'],
    [parts('abcd'), parts('aeef'), 'HARDWARE_MISMATCH'],
    [parts('ab__'), parts('ae__'), 'HARDWARE_MISMATCH'],
  ])('a binding is matched up to its threshold (%#)', async (bound, fingerprint, code) => {
    expect(
      (await verify({}, { fingerprint }, { machine: { fingerprint: bound, threshold: 2 } })).code,
    ).toBe(code);
  });

  test.each([
    ['https://App.Example.com:8443/', 'VALID'],
    ['example.com.example.org', 'DOMAIN_NOT_ALLOWED'],
    [undefined, 'DOMAIN_NOT_ALLOWED'],
  ])('on the domain %s it is %s', async (domain, code) => {
    expect((await verify({ domains: ['*.example.com'] }, { domain })).code).toBe(code);
  });

  test.each([
    [{ version: 'v2.4' }, 'VALID'],
    [{ version: '3.0.0' }, 'VERSION_NOT_ENTITLED'],
    [{ version: '2.5.0', releasedAt: day(6) }, 'VERSION_NOT_ENTITLED'],
    [{ releasedAt: day(6) }, 'MISCONFIGURED'],
    [{}, 'VALID'],
  ])('for %j it is %s', async (options, code) => {
    const terms = { version_range: '^2', maintenance_expires_at: day(5).toISOString() };
    expect((await verify(terms, options)).code).toBe(code);
  });
});

test('checkFeature says why a feature is off', async () => {
  const features = [
    { code: 'on', enabled: true },
    { code: 'off', enabled: false },
    { code: 'trial', enabled: true, expires_at: day(1).toISOString() },
    { code: 'extra', enabled: true, advanced: true },
  ];
  const terms = { features, expires_at: day(1).toISOString(), degraded_period_days: 5 };
  const verdict = await verify(terms, { now: day(2) });
  const reasons = ['on', 'off', 'trial', 'extra', 'constructor'].map(
    (code) => checkFeature(verdict, code).reason,
  );
  expect(reasons).toEqual([undefined, 'disabled', 'expired', 'degraded', 'not_licensed']);
  expect(verdict.disabledFeatures).toEqual(['off', 'trial', 'extra']);
  expect(checkFeature(await verify(terms, { now: day(9) }), 'on').reason).toBe('license');
});

test.each([
  [{ publicKey: undefined }, /^publicKey is missing/],
  [{ product: undefined }, /^product is missing/],
  [{ now: new Date('soon') }, /^now is not/],
  [{ now: 5 }, /^now is not/],
])('wrong options give a verdict that names them (%#)', async (options, message) => {
  expect(await verify({}, options)).toMatchObject({
    code: 'MISCONFIGURED',
    message: expect.stringMatching(message),
  });
});
