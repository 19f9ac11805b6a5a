import {
  fileValidator,
  Keyring,
  onlineValidator,
  trustWhileUnreachable,
  withFallback,
} from '@licet/sdk';
import { expect, test } from 'vitest';
import { DAY, fromNow, HOUR, startRigs } from '../support/client-rig';
import { drop, pass } from '../support/fault-proxy';

const rig = await startRigs();
const trail = ({ steps }) => steps.map((step) => `${step.validator}:${step.outcome}`).join(' ');

test('the online validator rests on an overdue answer only when asked to', async () => {
  const { options, proxy, clock } = await rig();
  const strict = onlineValidator(options);
  const lenient = onlineValidator({ ...options, offlineGrace: true });
  const patient = trustWhileUnreachable(strict, { maxAge: 2 * 3600, now: options.now });
  const trails = () =>
    Promise.all([strict, lenient, patient].map((check) => check(options.licenseKey).then(trail)));

  expect(await trails()).toEqual(Array(3).fill('online:valid'));
  proxy.always(drop);
  clock.ahead = HOUR;
  expect(await trails()).toEqual([
    'online:unreachable',
    'online:trusted',
    'online:unreachable online:trusted',
  ]);
  clock.ahead = 4 * DAY;
  expect(await trails()).toEqual(Array(3).fill('online:unreachable'));
});

test('a file stands in for the server in an outage, but not for its refusal', async () => {
  const { options, proxy, sale } = await rig();
  const { licenseKey } = options;
  const { file } = await sale.licet.checkoutLicenseFile({ id: sale.id });
  const check = withFallback(
    onlineValidator(options),
    fileValidator({ ...options, licenseFile: file }),
  );
  proxy.always(drop);
  expect(trail(await check(licenseKey))).toBe('online:unreachable file:valid');
  await sale.suspend();
  for (const behaviour of [pass, drop]) {
    proxy.always(behaviour);
    expect(trail(await check(licenseKey))).toBe('online:invalid');
  }
});

test("a keyring notes a license's end and metadata, and keeps a key through an outage", async () => {
  const expires_at = fromNow(DAY);
  const { options, proxy, clock, store } = await rig({
    license: { expires_at, metadata: { tier: 'gold', crm: 'c-1' } },
  });
  const keyring = new Keyring({
    validator: onlineValidator(options),
    store,
    keepMetadata: ['tier'],
    now: options.now,
  });
  await keyring.add(options.licenseKey);
  const [entry] = await keyring.list();
  expect([entry.usableUntil, entry.metadata]).toEqual([expires_at, { tier: 'gold' }]);

  proxy.always(drop);
  clock.ahead = 2 * DAY;
  expect(await keyring.list({ state: 'expired' })).toHaveLength(1);
  expect(await keyring.purgeExpired()).toEqual([]);
});
