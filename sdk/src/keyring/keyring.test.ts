import { describe, expect, test, vi } from 'vitest';
import { LicenseError } from '../client';
import { unreachable, validator } from '../validators';
import { refuse } from '../verdict';
import { Keyring } from '.';

const day = (number) => new Date(Date.UTC(2030, 0, number));
const until = (number) => ({ valid: true, usableUntil: day(number).toISOString() });
const refusal = (code) => refuse({ code, message: code }, 'online');

/** `answers` holds what the default validator says of each key. */
function setUp(answers, options = {}) {
  const clock = { now: day(1) };
  const settings = {
    validator: validator('table', (key) => answers[key] ?? false),
    scopes: { reports: 'default', maps: validator('maps', (key) => key === 'MAPS') },
    store: new Map(),
    now: () => clock.now,
    ...options,
  };
  return {
    clock,
    store: settings.store,
    keyring: new Keyring(settings),
    restart: () => new Keyring(settings),
  };
}

const keysOf = async (listing) => (await listing).map(({ key }) => key);

test('a held key is current, and never reaches the store', async () => {
  const { keyring, store, restart } = setUp({ A: true });
  keyring.hold('A');
  expect((await keyring.check()).valid).toBe(true);
  expect(store.size).toBe(0);
  expect((await restart().check()).status).toBe('missing');
  await keyring.remove('a');
  expect(await keyring.currentKey()).toBeUndefined();
});

test('a valid key is stored with the chosen metadata, and an invalid one changes nothing', async () => {
  const answers = { 'AB-CD': { ...until(9), metadata: { tier: 'gold', note: 'private' } } };
  const { keyring, store, restart } = setUp(answers, { keepMetadata: ['tier'] });
  await keyring.add('AB-CD');
  expect((await keyring.add('typo')).valid).toBe(false);
  expect(await restart().currentKey()).toBe('AB-CD');
  expect(await restart().inspect('abcd')).toEqual({
    key: 'AB-CD',
    scope: 'default',
    state: 'valid',
    code: 'VALID',
    usableUntil: day(9).toISOString(),
    metadata: { tier: 'gold' },
    addedAt: day(1).toISOString(),
    usedAt: day(1).toISOString(),
  });
  expect([...store].join()).not.toMatch(/private|typo/);
});

test('each scope has its own current key, and may have its own validator', async () => {
  const { keyring } = setUp({ A: true });
  expect((await keyring.add('A', 'maps')).valid).toBe(false);
  await keyring.add('MAPS', 'maps');
  await keyring.add('A', 'reports');
  expect(await keysOf(keyring.list({ scope: 'maps' }))).toEqual(['MAPS']);
  expect(await keyring.use('A', 'maps')).toBe(false);
  await keyring.remove('MAPS', 'maps');
  const verdicts = await Promise.all(
    ['maps', 'reports', 'default'].map((scope) => keyring.check(scope)),
  );
  expect(verdicts.map(({ status }) => status)).toEqual(['missing', 'active', 'missing']);
});

test('keys are listed by state, and the most recent that is still valid can be picked', async () => {
  const answers = { OLD: true, SHORT: until(5), REVOKED: true, NEW: true };
  const { keyring, clock } = setUp(answers);
  for (const [index, key] of ['OLD', 'NEW', 'SHORT', 'REVOKED'].entries()) {
    clock.now = day(1 + index);
    await keyring.add(key);
  }
  clock.now = day(6);
  Object.assign(answers, {
    SHORT: refusal('LICENSE_EXPIRED'),
    REVOKED: refusal('LICENSE_INACTIVE'),
  });
  expect(await keysOf(keyring.list({ state: 'expired' }))).toEqual(['SHORT']);
  expect(await keyring.useMostRecent()).toBe('NEW');
  expect(await keysOf(keyring.list({ state: 'valid' }))).toEqual(['NEW', 'OLD']);

  expect([await keyring.touch('OLD'), await keyring.touch('absent')]).toEqual([true, false]);
  expect(await keyring.useMostRecent()).toBe('OLD');
  expect(await keysOf(keyring.list())).toEqual(['OLD', 'REVOKED', 'SHORT', 'NEW']);
});

test('purging spares a key that was renewed, or whose source cannot be reached', async () => {
  const answers = { GONE: until(2), RENEWED: until(2), UNKNOWN: until(2), GOOD: true };
  const { keyring, clock } = setUp(answers);
  for (const key of Object.keys(answers)) await keyring.add(key);
  clock.now = day(3);
  Object.assign(answers, {
    GONE: refusal('LICENSE_EXPIRED'),
    RENEWED: until(30),
    UNKNOWN: unreachable(),
  });

  const onPurge = vi.fn();
  expect(await keysOf(keyring.purgeExpired(onPurge))).toEqual(['GONE']);
  expect(onPurge).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ key: 'GONE' }));
  expect((await keysOf(keyring.list())).sort()).toEqual(['GOOD', 'RENEWED', 'UNKNOWN']);
  expect((await keyring.inspect('RENEWED')).state).toBe('valid');
});

test.each([
  'VALIDATOR_FAILED',
  'MISCONFIGURED',
  'INVALID_SIGNATURE',
  'REQUEST_REJECTED',
  'CLOCK_ROLLBACK',
])('an expired key is not purged on %s, since it may have been renewed', async (code) => {
  const answers = { A: until(2) };
  const { keyring, clock } = setUp(answers);
  await keyring.add('A');
  [clock.now, answers.A] = [day(3), refusal(code)];
  await keyring.purgeExpired();
  expect(await keyring.currentKey()).toBe('A');
});

describe('a guarded function', () => {
  test('runs with its arguments and its this, and marks the key as used', async () => {
    const { keyring, clock } = setUp({ A: true });
    await keyring.add('A', 'reports');
    const onSuccess = vi.fn();
    const report = {
      pages: 40,
      more(extra) {
        return this.pages + extra;
      },
    };
    report.more = keyring.guard(report.more, { scope: 'reports', onSuccess });
    clock.now = day(2);
    expect(await report.more(2)).toBe(42);
    expect(onSuccess).toHaveBeenCalledOnce();
    expect((await keyring.inspect('A', 'reports')).usedAt).toBe(day(2).toISOString());
  });

  test.each([
    ['', 'onMissing', 'LICENSE_MISSING'],
    ['WRONG', 'onInvalid', 'VALIDATOR_REFUSED'],
    ['EXPIRED', 'onBlocked', 'LICENSE_EXPIRED'],
  ])('does not run under the key %j', async (key, hook, code) => {
    const { keyring } = setUp({ EXPIRED: refusal('LICENSE_EXPIRED') });
    const called = [];
    const note = (name) => () => called.push(name);
    const hooks = ['onMissing', 'onInvalid', 'onBlocked', 'onSuccess'].map((name) => [
      name,
      note(name),
    ]);
    keyring.hold(key);
    const error = await keyring
      .guard(note('work'), Object.fromEntries(hooks))()
      .catch((it) => it);
    expect(error).toBeInstanceOf(LicenseError);
    expect([error.code, called]).toEqual([code, [hook]]);
  });

  test('is not opened by an entry that was written into the store', async () => {
    const { keyring, store } = setUp({ A: true });
    await keyring.add('A');
    for (const [slot, text] of store) store.set(slot, text.replace('"key":"A"', '"key":"B"'));
    await expect(keyring.guard(() => 'ran')()).rejects.toThrow(LicenseError);
  });

  test('still runs when the store can no longer be written', async () => {
    const { keyring, store, clock } = setUp({ A: true });
    await keyring.add('A');
    store.set = () => Promise.reject(new Error('disk full'));
    using logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    clock.now = day(2);
    expect(await keyring.guard(() => 'ran')()).toBe('ran');
    expect(logged).toHaveBeenCalledWith(new Error('disk full'));
  });
});
