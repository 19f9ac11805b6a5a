import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { drop, hang, pass, reply, rewrite, type Reply } from '@/e2e/support/fault-proxy';
import { missDeadlinesOf } from '@/sdk/test/test-timers';
import { createTestVendor } from '@/sdk/test/test-vendor';
import { DAY, MINUTE, travel, withServer } from './scene';

const setScene = withServer();

const [TIMEOUT_MS, PATIENCE_MS, STORE_TIMEOUT_MS] = [5000, 1500, 1000];

const FAULTS = Object.entries({
  'a timeout': hang,
  'a dropped connection': drop,
  'a 503': reply(503, { error: { code: 'UNAVAILABLE', message: 'Down.' } }),
  'a 429': reply(429, { error: { code: 'RATE_LIMITED', message: 'Slow down.' } }),
  'an HTML page': reply(200, '<html>Sign in to the guest network</html>'),
  'an unsigned refusal': reply(403, { error: { code: 'LICENSE_INACTIVE', message: 'Revoked.' } }),
});

describe.each(FAULTS)('%s', (_, fault) => {
  test('leaves the app open to new visitors until the grace period ends', async () => {
    const { start, proxy } = await setScene();
    const visit = start();
    await visit();
    proxy.always(fault);
    if (fault === hang) missDeadlinesOf(TIMEOUT_MS);
    travel(3 * DAY - MINUTE);
    expect(await visit()).toMatchObject({ state: 'open', cookie: expect.stringMatching(/=eyJ/) });
    await visit.settle();
    travel(2 * MINUTE);
    expect(await visit.state()).toBe('OFFLINE_GRACE_EXPIRED');
  });

  test('blocks a process that has nothing to rely on, and says so', async () => {
    const { start, proxy } = await setScene();
    proxy.always(fault);
    if (fault === hang) missDeadlinesOf(TIMEOUT_MS);
    const { error } = await (await start()('/api/items')).response.json();
    expect(error.code).toBe('UNREACHABLE');
    expect(error.message).toMatch(/could not be reached.*no earlier answer or license file/);
  });
});

test('an unsigned "unknown key" ends no grant, and is named once there is none', async () => {
  const { start, proxy } = await setScene();
  const visit = start();
  await visit();
  proxy.always(reply(401, { error: { code: 'LICENSE_NOT_FOUND', message: 'No.' } }));
  travel(3 * DAY - MINUTE);
  expect([await visit.state(), await start().state()]).toEqual(['open', 'LICENSE_NOT_FOUND']);
  travel(2 * MINUTE);
  expect(await visit.state()).toBe('LICENSE_NOT_FOUND');
});

test.each([
  ["the option's", { gracePeriod: DAY }, 5],
  ["the policy's", { gracePeriod: 5 * DAY }, 1],
])('the grace period is %s when that is the shorter', async (_, options, offline_grace_days) => {
  const { start, proxy } = await setScene({ policy: { offline_grace_days } });
  const visit = start(options);
  const { cookie } = await visit();
  proxy.always(drop);
  const states = async () => [await visit.state(), await start(options).state('/', { cookie })];
  travel(DAY - MINUTE);
  expect(await states()).toEqual(['open', 'open']);
  travel(2 * MINUTE);
  expect(await states()).toEqual(['OFFLINE_GRACE_EXPIRED', 'OFFLINE_GRACE_EXPIRED']);
});

test('requests do not wait for a server that hangs', async () => {
  const { start, proxy } = await setScene();
  const visit = start();
  await visit();
  proxy.always(hang);
  // The timeout never comes, so a request that waited for it would fail the test.
  missDeadlinesOf(PATIENCE_MS);
  travel(6 * MINUTE);
  for (let count = 0; count < 200; count++) expect(await visit.state()).toBe('open');
  await expect.poll(() => proxy.requests, { timeout: 30_000 }).toHaveLength(2);
});

test('the server is tried again after a pause, which Retry-After may lengthen', async () => {
  const { start, proxy } = await setScene();
  const visit = start({ retries: 0 });
  proxy.next(drop, reply(429, '', { 'retry-after': '50' }));
  const seen = [];
  for (const wait of [0, 0.9, 1.2, 51, 4]) {
    travel(wait);
    seen.push(`${await visit.state()} ${proxy.requests.length}`);
  }
  expect(seen).toEqual([
    'UNREACHABLE 1',
    'UNREACHABLE 1',
    'UNREACHABLE 2',
    'UNREACHABLE 2',
    'open 3',
  ]);
});

test('a suspension during an outage shows when the server is back', async () => {
  const { start, proxy, suspend } = await setScene();
  const visit = start();
  await visit();
  proxy.always(drop);
  await suspend();
  travel(6 * MINUTE);
  expect(await visit.state()).toBe('open');
  proxy.always(pass);
  travel(MINUTE);
  await visit();
  await visit.settle();
  expect(await visit.state()).toBe('LICENSE_INACTIVE');
});

test('an edited, replayed or foreign answer opens nothing, and has a code of its own', async () => {
  const { start, proxy } = await setScene();
  let recorded: Reply;
  proxy.next(async (forward) => (recorded = await forward()));
  expect(await start().state()).toBe('open');

  proxy.next(
    () => recorded,
    rewrite((text) => text.replace('"eu"', '"us"')),
  );
  const { publicKey } = await createTestVendor();
  for (const options of [{}, {}, { publicKey }])
    expect(await start(options).state()).toBe('INVALID_SIGNATURE');
});

describe('a process that starts during an outage', () => {
  test('relies on a cookie in grace, and then serves everyone', async () => {
    const { start, proxy } = await setScene();
    const { cookie } = await start()();
    proxy.always(drop);
    travel(2 * DAY);
    const visit = start();
    expect(await visit.state()).toBe('UNREACHABLE');
    expect(await visit.state('/', { cookie })).toBe('open');
    expect(await visit.state()).toBe('open');
  });

  test('does not rely on a cookie once the clock is set back before it', async () => {
    const { start, proxy } = await setScene();
    const { cookie } = await start()();
    proxy.always(drop);
    travel(-DAY);
    expect(await start().state('/', { cookie })).toBe('UNREACHABLE');
  });

  test('relies on the license file', async () => {
    const { start, proxy, file } = await setScene();
    const licenseFile = await file();
    proxy.always(drop);
    expect(await start({ licenseFile }).state()).toBe('open');
    const { response } = await start({ licenseFile: licenseFile.slice(0, -200) })('/api');
    expect((await response.json()).error.message).toMatch(/could not be reached.*cut off/);
  });

  test("relies on its store, unless that is damaged, too old or another key's", async () => {
    const { start, proxy, issue } = await setScene();
    const store = new Map<string, string>();
    await start({ store })();
    const [[name, proof]] = store;
    proxy.always(drop);
    travel(2 * DAY);
    expect(await start({ store }).state()).toBe('open');

    const always = (text) => Object.assign(new Map(), { get: () => text });
    const { license_key: licenseKey } = await issue();
    expect(await start({ store: always(proof), licenseKey }).state()).toBe('UNREACHABLE');
    expect(
      await start({ store: new Map([[name, proof.replace('reports', 'premium')]]) }).state(),
    ).toBe('UNREACHABLE');
    travel(2 * DAY);
    expect(await start({ store }).state()).toBe('OFFLINE_GRACE_EXPIRED');
  });
});

test('a store that fails or hangs does not block the app', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { start } = await setScene();
  missDeadlinesOf(STORE_TIMEOUT_MS);
  const store = Object.assign(new Map(), {
    get: () => new Promise<never>(() => {}),
    set: () => Promise.reject(new Error('The disk is full.')),
  });
  expect(await start({ store }).state()).toBe('open');
  expect([...new Set(warn.mock.calls.map(([, error]) => error.message))]).toEqual([
    expect.stringMatching(/^no answer/),
    'The disk is full.',
  ]);
});

test('with a file and no baseUrl it needs no network, and still sees the file expire', async () => {
  const { start, file } = await setScene({ policy: { file_lifetime_days: 10 } });
  const fetch = vi.fn();
  const licenseFile = (await file()).replaceAll('\n', '\\n');
  const visit = start({ baseUrl: undefined, licenseKey: undefined, licenseFile, fetch });
  expect(await visit.state()).toBe('open');
  travel(11 * DAY);
  expect(await visit.state()).toBe('FILE_EXPIRED');
  expect(fetch).not.toHaveBeenCalled();
});
