import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { APP, DAY, freshMachine, issue } from '../../test/air-gapped-site';
import { relaySite } from '../../test/relay-site';
import { verifyLicenseFile } from '..';
import { checkLicenseFile, createActivationRequest, deactivateLicenseFile } from '../node';

const MINUTE = 60_000;
const outcomeOf = (checkout) =>
  checkout.then(
    () => 'lease',
    ({ code }) => code,
  );

test('the ordinary client takes, renews and returns a seat', async () => {
  const site = await relaySite(1);
  const { url } = await site.start();
  const lease = await site.client(url, 'desk-1').checkout();
  expect(lease.verdict).toMatchObject({
    valid: true,
    features: ['reports'],
    config: { region: 'eu' },
  });
  site.skip(6 * MINUTE);
  expect((await lease.heartbeat()).error).toBeUndefined();
  site.skip(6 * MINUTE);
  expect(await outcomeOf(site.client(url, 'desk-2').checkout())).toBe('FLOATING_LIMIT_EXCEEDED');
  expect(await lease.release()).toBe(true);
  expect(await outcomeOf(site.client(url, 'desk-2').checkout())).toBe('lease');
});

test('40 clients at once get exactly the 7 seats, and a device needs only one', async () => {
  const site = await relaySite(7);
  const { url } = await site.start();
  const rush = () =>
    Promise.all(
      Array.from({ length: 40 }, (_, n) => outcomeOf(site.client(url, `desk-${n}`).checkout())),
    );
  const outcomes = await rush();
  expect(outcomes.toSorted()).toEqual([
    ...Array(33).fill('FLOATING_LIMIT_EXCEEDED'),
    ...Array(7).fill('lease'),
  ]);
  expect(await rush()).toEqual(outcomes);
  expect((await (await fetch(`${url}/health`)).json()).data).toEqual({
    status: 'ok',
    seats: 7,
    seats_in_use: 7,
  });
});

test('a silent client loses its seat, and cannot renew it afterwards', async () => {
  const site = await relaySite(1);
  const { url } = await site.start();
  const lease = await site.client(url, 'desk-1', { now: undefined }).checkout();
  site.skip(10 * MINUTE);
  expect(await outcomeOf(site.client(url, 'desk-2').checkout())).toBe('lease');
  expect((await lease.heartbeat()).code).toBe('LEASE_NOT_FOUND');
});

test('starts empty, and says so, if its leases were damaged', async () => {
  const site = await relaySite(1);
  await (await site.start()).close();
  const name = readdirSync(site.host.dataDir).find((name) => name.startsWith('licet-relay-'))!;
  writeFileSync(join(site.host.dataDir, name), '{"leases":[{"id":');
  const warn = vi.fn();
  const { url } = await site.start({ warn });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('is damaged'));
  expect(await outcomeOf(site.client(url, 'desk-1').checkout())).toBe('lease');
});

test('holds clients to the key, the product, the domains and the versions', async () => {
  const site = await relaySite(5, { domains: ['*.example.com'], version_range: '2.x' });
  const { url } = await site.start();
  const usual = { domain: 'app.example.com', version: '2.1.0' };
  const outcome = (options) =>
    outcomeOf(site.client(url, 'desk', { ...usual, ...options }).checkout());
  expect(await outcome({})).toBe('lease');
  expect(await outcome({ licenseKey: 'ATLAS-OTHER-KEY00' })).toBe('LICENSE_NOT_FOUND');
  expect(await outcome({ product: 'other' })).toBe('PRODUCT_MISMATCH');
  expect(await outcome({ domain: 'example.org' })).toBe('DOMAIN_NOT_ALLOWED');
  expect(await outcome({ version: '3.0.0' })).toBe('VERSION_NOT_ENTITLED');
  expect((await site.client(url, 'desk').validate()).message).toContain('This is a relay');
});

test('stops at the end of its file, and does not start again under a clock set back', async () => {
  const site = await relaySite(1, { file_lifetime_days: 1 });
  const relay = await site.start();
  site.skip(DAY - MINUTE);
  const lease = await site.client(relay.url, 'desk-1').checkout();
  expect(+lease.expiresAt).toBeLessThan(Date.now() + DAY + 1000);
  site.skip(2 * MINUTE);
  expect(await outcomeOf(site.client(relay.url, 'desk-1').checkout())).toBe('FILE_EXPIRED');
  await relay.close();
  site.skip(-DAY);
  await expect(site.start()).rejects.toMatchObject({ code: 'CLOCK_ROLLBACK' });
});

test('stops serving once its file is given back', async () => {
  const site = await relaySite(1);
  const relay = await site.start();
  const lease = await site.client(relay.url, 'desk-1').checkout();
  await deactivateLicenseFile(site.file, site.host);
  site.skip(1000);
  expect((await lease.heartbeat()).code).toBe('DEVICE_NOT_ACTIVATED');
  await relay.close();
  await expect(site.start()).rejects.toThrow('given back');
});

test('runs once, on its own host, from its own kind of file', async () => {
  const site = await relaySite(1);
  await expect(site.start(freshMachine())).rejects.toMatchObject({ code: 'HARDWARE_MISMATCH' });
  const request = await createActivationRequest({
    ...APP,
    ...site.host,
    seats: 1,
    fingerprint: 'another host',
  });
  const elsewhere = await issue({ request, licenseKey: 'K', limits: { max_floating_users: 1 } });
  await expect(site.start({ file: elsewhere })).rejects.toThrow('another machine');
  await expect(site.start({ file: await issue() })).rejects.toThrow('it is a license file');
  await site.start();
  await expect(site.start()).rejects.toThrow('Another relay on this host');
});

test("a relay's file is no license to run the app", async () => {
  const { file, host } = await relaySite(1);
  expect((await checkLicenseFile(file, { ...APP, ...host })).message).toContain(
    "it is a relay's file",
  );
  expect((await verifyLicenseFile(file.replaceAll('RELAY ', ''), APP)).code).toBe('FILE_MALFORMED');
});
