import { blockedResponse, hasFeature, requireLicense } from '@licet/sdk/next';
import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { drop } from '@/e2e/support/fault-proxy';
import { DAY, MINUTE, travel, withServer } from './scene';

const setScene = withServer();
const bare = new Request('http://app.example.com/');

test('it gives the whole verdict, and all callers share one call to the server', async () => {
  const { options, proxy } = await setScene();
  const verdicts = await Promise.all(
    [bare, bare.headers].map((from) => requireLicense({ ...options }, from)),
  );
  expect(verdicts[0]).toEqual(verdicts[1]);
  expect(verdicts[0]).toMatchObject({
    valid: true,
    source: 'online',
    config: { region: 'eu' },
    license: { licensee: { name: 'Example Works' } },
  });
  expect(await requireLicense(options, bare)).toMatchObject({ source: 'cache' });
  expect(proxy.requests).toHaveLength(1);
});

test('it checks a feature, and an advanced one is off while the license is degraded', async () => {
  const expires_at = new Date(Date.now() - DAY * 1000).toISOString();
  const { options } = await setScene({
    policy: { degraded_period_days: 5 },
    license: { expires_at },
  });
  const check = (feature) => requireLicense(options, bare, { feature });
  expect(await check('reports')).toMatchObject({ valid: true, status: 'degraded' });
  expect(await check('other')).toMatchObject({ valid: false, code: 'FEATURE_NOT_LICENSED' });
  const response = blockedResponse(await check('export'));
  expect([response.status, (await response.json()).error.message]).toEqual([
    403,
    expect.stringMatching(/renewed/),
  ]);
});

test('it follows the middleware at once, into a suspension and out of it', async () => {
  const { options, start, suspend, reinstate } = await setScene();
  const visit = start({ revalidateInterval: 0, publicRoutes: ['/open'] });
  const behindMiddleware = async () => {
    await visit('/');
    return (await requireLicense(options, (await visit('/open')).handedOn)).code;
  };
  expect(await behindMiddleware()).toBe('VALID');
  for (let round = 0; round < 5; round++) {
    await suspend();
    expect(await behindMiddleware()).toBe('LICENSE_INACTIVE');
    await reinstate();
    expect(await behindMiddleware()).toBe('VALID');
  }
});

test("a grant has its answer's time to the millisecond, so that results keep their order", async () => {
  const { options, start } = await setScene();
  const kept: string[] = [];
  const store = { get: () => undefined, set: (_, answer) => void kept.push(answer), delete() {} };
  const { cookie } = await start({ ...options, store })();
  const { iat } = decodeJwt(cookie!.split('=')[1]!);
  expect(kept[0]).toContain(new Date(Math.round(iat! * 1000)).toISOString());
});

test('it follows a reinstatement for a visitor whose cookie is up to date', async () => {
  const { options, start, suspend, reinstate } = await setScene();
  await requireLicense(options, bare);
  await suspend();
  const denied = start({ publicRoutes: ['/open'] });
  await denied();
  const { handedOn: refusal } = await denied('/open');
  expect((await requireLicense(options, refusal)).code).toBe('LICENSE_INACTIVE');

  await reinstate();
  const visit = start();
  const { cookie } = await visit();
  const { handedOn } = await visit('/', { cookie });
  expect(handedOn.has('x-licet-ruling')).toBe(false);
  expect((await requireLicense(options, handedOn)).code).toBe('VALID');

  const forged = await visit('/', { cookie, headers: { 'x-licet-ruling': 'other' } });
  expect(forged.handedOn.get('x-licet-ruling')).toBe(cookie!.split('=')[1]);
});

test('in an outage it keeps every feature for a new visitor whom the middleware lets in', async () => {
  const { options, start, proxy } = await setScene();
  const visit = start();
  await visit();
  proxy.always(drop);
  travel(DAY);
  const verdict = await requireLicense(options, (await visit()).handedOn);
  expect(verdict).toMatchObject({ valid: true, source: 'grace' });
  expect(hasFeature(verdict, 'export')).toBe(true);
});

test("a newer grant from the middleware does not cost it the license's config", async () => {
  const { options, start, proxy } = await setScene();
  await requireLicense(options, bare);
  const { handedOn } = await start()();
  proxy.always(drop);
  expect(await requireLicense(options, handedOn)).toMatchObject({
    valid: true,
    config: { region: 'eu' },
  });
});

test('what a visitor sends neither opens a suspended app nor blocks a licensed one', async () => {
  const [suspended, licensed] = await Promise.all([setScene(), setScene()]);
  const { cookie, handedOn } = await suspended.start()();
  await suspended.suspend();
  handedOn.set('cookie', cookie!);
  const replay = async () => (await requireLicense(suspended.options, handedOn)).code;
  expect([await replay(), await replay()]).toEqual(['LICENSE_INACTIVE', 'LICENSE_INACTIVE']);

  const visit = suspended.start({ publicRoutes: ['/open'] });
  await visit();
  const refusal = (await visit('/open')).handedOn.get('x-licet-ruling')!;
  await requireLicense(licensed.options, bare);
  for (const sent of [refusal, '%', '%7B%7D', 'valid']) {
    expect(
      (await requireLicense(licensed.options, new Headers({ 'x-licet-ruling': sent }))).valid,
    ).toBe(true);
  }
  expect(licensed.proxy.requests).toHaveLength(1);
});

test('it does not take back a seat that the middleware has given up', async () => {
  const { options, start, licet, id, devices } = await setScene();
  const visit = start({ onInvalid: '/license' });
  await visit();
  await licet.resetLicenseDevice({ id, device_id: (await devices())[0].id });
  travel(6 * MINUTE);
  await visit();
  const verdict = await requireLicense(options, (await visit('/license')).handedOn);
  expect(verdict.code).toBe('DEVICE_NOT_ACTIVATED');
  expect(await devices()).toMatchObject([{ status: 'reset' }]);
});
