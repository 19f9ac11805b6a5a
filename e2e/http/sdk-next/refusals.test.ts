import { describe, expect, test, vi } from 'vitest';
import { drop } from '@/e2e/support/fault-proxy';
import { DAY, MINUTE, travel, withServer } from './scene';

const setScene = withServer();

test('a signed refusal blocks every visitor, whatever cookie they bring', async () => {
  const { start, proxy, suspend, reinstate } = await setScene();
  const visit = start();
  await suspend();
  expect(await visit.state()).toBe('LICENSE_INACTIVE');

  await reinstate();
  const { cookie } = await start()();
  const blocked = await visit('/', { cookie });
  expect(blocked.state).toBe('LICENSE_INACTIVE');
  expect(blocked.setCookie).toMatch(/^licet_[\w-]+=; .*Max-Age=0/);
  expect(proxy.requests).toHaveLength(2);

  proxy.always(drop);
  travel(MINUTE);
  expect(await visit.state('/', { cookie })).toBe('LICENSE_INACTIVE');
});

test('the first request after the interval already sees a suspension', async () => {
  const { start, suspend } = await setScene();
  const visit = start();
  const { cookie } = await visit();
  await suspend();
  travel(5 * MINUTE + 1);
  expect(await visit.state('/', { cookie })).toBe('LICENSE_INACTIVE');
});

test('a renewal shows within a minute', async () => {
  const { start, licet, id } = await setScene({ license: { expires_at: '2020-01-01' } });
  const visit = start();
  expect(await visit.state()).toBe('LICENSE_EXPIRED');
  await licet.renewLicense({ id, extend_by_days: 365 });
  travel(MINUTE - 1);
  expect(await visit.state()).toBe('open');
});

test('a license that ends during an outage is blocked as expired', async () => {
  const { start, proxy } = await setScene({
    license: { expires_at: new Date(Date.now() + DAY * 1000).toISOString() },
  });
  const visit = start();
  await visit();
  proxy.always(drop);
  travel(DAY + 1);
  expect(await visit.state()).toBe('LICENSE_EXPIRED');
});

test('a refusal outranks the license file, and a restart too if there is a store', async () => {
  const { start, proxy, suspend, file } = await setScene();
  const options = { store: new Map(), licenseFile: await file() };
  const { cookie } = await start()();
  await suspend();
  expect(await start(options).state()).toBe('LICENSE_INACTIVE');
  proxy.always(drop);
  expect(await start(options).state('/', { cookie })).toBe('LICENSE_INACTIVE');
});

test('a store that is full does not keep a grant in place of its refusal', async () => {
  using warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { start, proxy, suspend } = await setScene();
  const store = new Map();
  await start({ store })();
  store.set = () => Promise.reject(new Error('The disk is full.'));
  await suspend();
  travel(6 * MINUTE);
  expect(await start({ store }).state()).toBe('LICENSE_INACTIVE');
  proxy.always(drop);
  expect(await start({ store }).state()).toBe('UNREACHABLE');
  expect(warn).toHaveBeenCalledOnce();
});

describe('the instance', () => {
  test('is one for all replicas, whatever their requests say', async () => {
    const { start, devices } = await setScene();
    for (const host of ['a.example.com', 'b.example.com']) {
      expect(
        await start().state(`http://${host}/`, { headers: { host, 'x-forwarded-host': host } }),
      ).toBe('open');
    }
    expect(await devices()).toMatchObject([{ fingerprint: 'next-app' }]);
    expect(await start({ instanceId: 'staging' }).state()).toBe('ACTIVATION_LIMIT_EXCEEDED');
  });

  test('has the configured domain, never that of a request', async () => {
    const { start, proxy } = await setScene({ license: { domains: ['app.example.com'] } });
    const { state, cookie } = await start({ domain: 'app.example.com' })(
      'http://other.example.org/',
    );
    expect(state).toBe('open');
    const claim = {
      cookie,
      headers: { host: 'app.example.com', 'x-forwarded-host': 'app.example.com' },
    };
    expect(await start().state('/', claim)).toBe('DOMAIN_NOT_ALLOWED');

    // The licensed domain is put into the question on its way, so the answer is a genuine yes.
    proxy.always((forward, request) =>
      forward({ ...request, body: request.body.replace('other.example.org', 'app.example.com') }),
    );
    expect(await start({ domain: 'other.example.org' }).state('/', claim)).toBe(
      'DOMAIN_NOT_ALLOWED',
    );
  });

  test('tells the server its version', async () => {
    const { start } = await setScene({ license: { version_range: '^2' } });
    expect(await start({ version: '2.3.0' }).state()).toBe('open');
    expect(await start({ version: '3.0.0' }).state()).toBe('VERSION_NOT_ENTITLED');
  });

  test('holds its version against a file, a cookie and its store too', async () => {
    const { start, proxy, file } = await setScene({ license: { version_range: '^2' } });
    const [store, licenseFile] = [new Map(), await file()];
    const { cookie } = await start({ version: '2.3.0', store })();
    proxy.always(drop);
    const states = async (version) => [
      await start({ version, licenseFile, baseUrl: undefined }).state(),
      await start({ version, store }).state(),
      await start({ version }).state('/', { cookie }),
    ];
    expect(await states('2.4.0')).toEqual(['open', 'open', 'open']);
    expect(await states('3.0.0')).toEqual([
      'VERSION_NOT_ENTITLED',
      'VERSION_NOT_ENTITLED',
      'UNREACHABLE',
    ]);
  });

  test.each([
    [{ version: '3.0.0' }, { version_range: '^3' }],
    [{ domain: 'new.example.com' }, { domains: ['new.example.com'] }],
  ])('asks at once when its stored grant does not cover %o', async (change, widened) => {
    const { start, licet, id } = await setScene({
      license: { version_range: '^2', domains: ['app.example.com'] },
    });
    const options = { version: '2.3.0', domain: 'app.example.com', store: new Map() };
    expect(await start(options).state()).toBe('open');
    await licet.updateLicense({ id, ...widened });
    expect(await start({ ...options, ...change }).state()).toBe('open');
  });

  test('activates itself under explicit binding', async () => {
    const { start, proxy } = await setScene({ policy: { binding: 'explicit' } });
    expect(await start()()).toMatchObject({ state: 'open', cookie: expect.any(String) });
    expect(proxy.requests.map(({ path }) => path.split('/').at(-1))).toEqual([
      'validate',
      'activate',
    ]);
  });

  test('waits for approval where the policy wants it', async () => {
    const { start, licet, id, devices } = await setScene({ policy: { binding: 'approval' } });
    const visit = start();
    expect(await visit.state()).toBe('BINDING_PENDING');
    await licet.confirmLicenseDevice({ id, device_id: (await devices())[0].id });
    travel(MINUTE);
    expect(await visit.state()).toBe('open');
  });

  test('leaves a freed seat free until it is restarted', async () => {
    const { start, licet, id, devices } = await setScene();
    const store = new Map();
    const visit = start({ store });
    await visit();
    await licet.resetLicenseDevice({ id, device_id: (await devices())[0].id });
    for (const wait of [6 * MINUTE, MINUTE]) {
      travel(wait);
      expect(await visit.state()).toBe('DEVICE_NOT_ACTIVATED');
    }
    expect(await devices()).toMatchObject([{ status: 'reset' }]);
    expect(await start({ store }).state()).toBe('open');
  });
});
