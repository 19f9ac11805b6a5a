import { afterAll, expect, test } from 'vitest';
import { startServer } from '@/e2e/support/server';
import { sellLicense } from '@/e2e/support/sdk-vendor';
import { LicenseClient, memoryStore } from '@/sdk/src';
import { checkLicenseFile, clockAnchors } from '@/sdk/src/node';
import { DAY, freshMachine, HOUR } from '@/sdk/test/air-gapped-site';
import { withoutDeadlines } from '@/sdk/test/test-timers';

const server = await startServer();
afterAll(() => server.stop());
withoutDeadlines();

const noNetwork = () => Promise.reject(new Error('no network'));

/** Each run is a new process on one machine, whose clock is `ahead` of the server's. */
async function installedApp() {
  const sale = await sellLicense(server, { policy: { offline_grace_days: 3 } });
  const [machine, store] = [freshMachine(), memoryStore()];
  const client = (ahead, fetch?) =>
    new LicenseClient({
      ...sale.options,
      store,
      fetch,
      retries: 0,
      anchors: clockAnchors(machine),
      now: () => new Date(Date.now() + ahead),
    });
  return {
    sale,
    machine,
    online: async (ahead) => (await client(ahead).validate()).code,
    offline: async (ahead) => (await client(ahead, noNetwork).validate()).code,
  };
}

test('the offline grace cannot be had again by setting the clock back between runs', async () => {
  const app = await installedApp();
  expect(await app.online(0)).toBe('VALID');
  expect(await app.offline(2 * DAY)).toBe('VALID');
  expect(await app.offline(2 * DAY - HOUR / 2)).toBe('VALID');
  expect(await app.offline(4 * DAY)).toBe('OFFLINE_GRACE_EXPIRED');
  expect(await app.offline(0)).toBe('CLOCK_ROLLBACK');
});

test('a clock that was wrongly ahead recovers with the next signed answer, for files too', async () => {
  const app = await installedApp();
  const file = await app.sale.file();
  const checkFile = async () =>
    (await checkLicenseFile(file, { ...app.sale.options, ...app.machine })).code;
  await app.online(0);
  await app.offline(400 * DAY);
  expect([await app.offline(0), await checkFile()]).toEqual(['CLOCK_ROLLBACK', 'CLOCK_ROLLBACK']);
  expect(await app.online(0)).toBe('VALID');
  expect([await app.offline(0), await checkFile()]).toEqual(['VALID', 'VALID']);
});

test('a clock that is steadily hours behind is no rollback', async () => {
  const app = await installedApp();
  expect([await app.online(-9 * HOUR), await app.offline(-8 * HOUR)]).toEqual(['VALID', 'VALID']);
});

test('anchors that fail cost nobody the license', async () => {
  const { options } = await sellLicense(server);
  const setup = {
    ...options,
    store: memoryStore(),
    anchors: { witness: noNetwork, reset: noNetwork },
  };
  expect((await new LicenseClient(setup).validate()).valid).toBe(true);
  expect((await new LicenseClient({ ...setup, fetch: noNetwork }).validate()).valid).toBe(true);
});
