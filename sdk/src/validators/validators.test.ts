import { describe, expect, test, vi } from 'vitest';
import { createTestVendor, ISSUED, sampleTerms } from '../../test/test-vendor';
import { judge } from '../verdict';
import {
  anyMayPass,
  chain,
  fileValidator,
  trustWhileUnreachable,
  unreachable,
  validator,
  withFallback,
} from '.';

const yes = validator('yes', () => true);
const no = validator('no', () => false);
const down = validator('down', () => unreachable());
const trail = ({ steps }) => steps.map((step) => `${step.validator}:${step.outcome}`).join(' ');
const HOUR = 3_600_000;

describe("an app's validator", () => {
  test('is a named function that gives a whole verdict', async () => {
    const dongle = validator('dongle', (key) => ({ valid: key === 'a', features: ['x'] }));
    expect(dongle.name).toBe('dongle');
    expect(await dongle('a')).toMatchObject({
      status: 'active',
      features: ['x'],
      source: 'custom',
    });
    expect(await dongle('b')).toMatchObject({ code: 'VALIDATOR_REFUSED', features: [] });
  });

  test.each([undefined, null, 1, 'true', {}, { valid: 'yes' }])(
    'does not pass on %j',
    async (odd) => {
      expect((await validator('odd', () => odd)('k')).code).toBe('VALIDATOR_REFUSED');
    },
  );

  test('is invalid, not unreachable, when it throws', async () => {
    const verdict = await validator('buggy', () => Promise.reject(new Error('oops')))('k');
    expect(verdict.message).toBe('The check "buggy" failed: oops');
    expect(trail(verdict)).toBe('buggy:invalid');
  });
});

describe('a chain', () => {
  const either = { reduce: anyMayPass };
  test.each([
    [[yes, yes], {}, 'VALID', 'yes:valid yes:valid'],
    [[no, yes], {}, 'VALIDATOR_REFUSED', 'no:invalid yes:valid'],
    [[yes, down], {}, 'UNREACHABLE', 'yes:valid down:unreachable'],
    [
      [down, no, yes],
      { shortCircuit: 'invalid' },
      'VALIDATOR_REFUSED',
      'down:unreachable no:invalid',
    ],
    [[no, yes, no], { ...either, shortCircuit: 'valid' }, 'VALID', 'no:invalid yes:valid'],
    [[no, down], either, 'UNREACHABLE', 'no:invalid down:unreachable'],
    [[chain([no, yes], either), yes], {}, 'VALID', 'no:invalid yes:valid yes:valid'],
  ])('decides case %#', async (validators, options, code, steps) => {
    const verdict = await chain(validators, options)('k');
    expect([verdict.code, trail(verdict)]).toEqual([code, steps]);
  });

  test('takes a reducer of the app', async () => {
    const majority = (all) =>
      all.find(({ valid }) => valid === all.filter((it) => it.valid).length >= 2);
    expect((await chain([no, yes, yes], { reduce: majority })('k')).valid).toBe(true);
    expect((await chain([yes, no, no], { reduce: majority })('k')).valid).toBe(false);
  });

  test('shows the worst standing, and no feature that one validator turns off', async () => {
    const terms = sampleTerms({ expires_at: '2029-12-31T00:00:00Z', degraded_period_days: 5 });
    const degraded = validator('terms', () => judge(terms, { now: ISSUED, source: 'file' }));
    const addOn = validator('add-on', () => ({ valid: true, features: ['export', 'maps'] }));
    expect(await chain([addOn, degraded])('k')).toMatchObject({
      status: 'degraded',
      features: ['maps', 'reports'],
      disabledFeatures: ['export'],
      usableUntil: '2030-01-05T00:00:00.000Z',
    });
  });

  test('refuses a set-up that would let anybody in', () => {
    expect(() => chain([])).toThrow(/at least one/);
    expect(() => chain([yes, no], { shortCircuit: 'valid' })).toThrow(/all must pass/);
  });
});

test.each([
  [down, yes, {}, 'VALID', 'down:unreachable yes:valid'],
  [down, no, {}, 'UNREACHABLE', 'down:unreachable no:invalid'],
  [no, yes, {}, 'VALIDATOR_REFUSED', 'no:invalid'],
  [no, yes, { when: 'failed' }, 'VALID', 'no:invalid yes:valid'],
  [yes, no, { when: 'failed' }, 'VALID', 'yes:valid'],
])('a fallback decides case %#', async (primary, fallback, options, code, steps) => {
  const verdict = await withFallback(primary, fallback, options)('k');
  expect([verdict.code, trail(verdict)]).toEqual([code, steps]);
});

test('the file validator reads the key, or else only its own file', async () => {
  const vendor = await createTestVendor();
  const file = await vendor.file();
  const options = { publicKey: vendor.publicKey, product: 'atlas', now: () => ISSUED };
  expect(trail(await fileValidator(options)(file))).toBe('file:valid');
  expect((await fileValidator({ ...options, licenseFile: async () => file })('k')).valid).toBe(
    true,
  );
  expect((await fileValidator({ ...options, licenseFile: undefined })(file)).status).toBe(
    'missing',
  );
});

test("the file validator takes the client's fingerprint and clock", async () => {
  const vendor = await createTestVendor();
  const machine = { fingerprint: 'atlas on desk-1', threshold: 2 };
  const licenseFile = await vendor.file({ machine, exp: (+ISSUED + HOUR) / 1000 });
  let now = ISSUED;
  const options = { publicKey: vendor.publicKey, product: 'atlas', licenseFile, now: () => now };
  const on = (desk) =>
    fileValidator({ ...options, fingerprint: async (product) => `${product} on ${desk}` });
  const check = on('desk-1');
  expect((await check('k')).code).toBe('VALID');
  expect((await on('desk-2')('k')).code).toBe('HARDWARE_MISMATCH');
  now = new Date(+ISSUED + HOUR);
  expect((await check('k')).code).toBe('FILE_EXPIRED');
});

describe('trust while unreachable', () => {
  function setUp(options = {}) {
    const world = { result: undefined, time: +ISSUED, onTrust: vi.fn() };
    const inner = validator('remote', () => world.result);
    const settings = { maxAge: 2 * 3600, now: () => new Date(world.time), onTrust: world.onTrust };
    const check = trustWhileUnreachable(inner, { ...settings, ...options });
    const at = (hours, result, key = 'k') => {
      Object.assign(world, { time: +ISSUED + hours * HOUR, result });
      return check(key);
    };
    return { ...world, at };
  }

  test('is recorded, and ends on time however often it is used', async () => {
    const { at, onTrust } = setUp();
    await at(0, true);
    const trusted = await at(1, unreachable());
    expect(trusted).toMatchObject({ valid: true, source: 'grace' });
    expect(trail(trusted)).toBe('remote:unreachable remote:trusted');
    expect(onTrust.mock.calls).toEqual([[trusted.steps[1]]]);
    expect(trusted.steps[1].trustedUntil).toBe('2030-01-01T02:00:00.000Z');
    expect((await at(2, unreachable())).code).toBe('UNREACHABLE');
  });

  test('is not given to another key, to a clock set back, or after a no', async () => {
    const { at } = setUp();
    await at(0, true);
    expect((await at(1, unreachable(), 'K')).valid).toBe(false);
    expect((await at(-1, unreachable())).valid).toBe(false);
    await at(1, false);
    expect((await at(1, unreachable())).valid).toBe(false);
  });

  test('is not revived by a slow pass that a no has overtaken', async () => {
    const { at } = setUp();
    let finish;
    const slow = at(0, new Promise((resolve) => (finish = resolve)));
    await at(1, false);
    finish(true);
    await slow;
    expect((await at(1, unreachable())).valid).toBe(false);
  });

  test('does not outlast the license, and follows it into its grace period', async () => {
    const { at } = setUp({ maxAge: 100 * 3600 });
    const terms = sampleTerms({ expires_at: '2030-01-01T01:00:00Z', grace_period_days: 1 });
    await at(0, judge(terms, { now: ISSUED, source: 'online' }));
    expect((await at(2, unreachable())).status).toBe('warning');
    expect((await at(25, unreachable())).valid).toBe(false);
  });

  test('survives a restart in a store, and must have a limit', async () => {
    const store = new Map();
    await setUp({ store }).at(0, true);
    expect((await setUp({ store }).at(1, unreachable())).valid).toBe(true);
    expect(() => setUp({ maxAge: Infinity })).toThrow(/finite/);
  });
});
