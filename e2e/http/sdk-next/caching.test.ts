import { randomBytes } from 'node:crypto';
import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { drop } from '@/e2e/support/fault-proxy';
import { createTestVendor } from '@/sdk/test/test-vendor';
import { MINUTE, travel, withServer } from './scene';

const setScene = withServer();

test('200 simultaneous first requests make one call, and warm ones make none', async () => {
  const { start, proxy } = await setScene();
  const visit = start();
  const states = await Promise.all(Array.from({ length: 200 }, () => visit.state()));
  expect(states).toEqual(Array(200).fill('open'));
  travel(4 * MINUTE);
  expect(await visit.state('/orders')).toBe('open');
  expect(proxy.requests.map(({ path }) => path)).toEqual(['/api/v1/license/validate']);
});

test.each([
  ["the option's interval", { revalidateInterval: 60 }, 10],
  ["the policy's, if that is shorter", { revalidateInterval: 600 }, 1],
])('the server is asked again after %s', async (_, options, validation_interval_minutes) => {
  const { start, proxy } = await setScene({ policy: { validation_interval_minutes } });
  const visit = start(options);
  await visit();
  travel(50);
  await visit();
  expect(proxy.requests).toHaveLength(1);
  travel(11);
  await Promise.all([visit(), visit()]);
  expect(proxy.requests).toHaveLength(2);
});

test('with no interval and no grace, every request asks and is let in', async () => {
  const { start, proxy } = await setScene();
  const visit = start({ revalidateInterval: 0, gracePeriod: 0 });
  expect([await visit.state(), await visit.state()]).toEqual(['open', 'open']);
  expect(proxy.requests).toHaveLength(2);
});

test.each([-2, 30])("a clock that is %d days off the server's locks nobody out", async (days) => {
  const { start, proxy } = await setScene({ license: { starts_at: new Date().toISOString() } });
  travel(days * 86_400);
  const visit = start();
  expect([await visit.state(), await visit.state()]).toEqual(['open', 'open']);
  expect(proxy.requests).toHaveLength(1);
});

describe('the cookie', () => {
  test('is httpOnly, and holds the grant but neither the key nor the customer', async () => {
    const { start, options, id } = await setScene({ license: { metadata: { note: 'private' } } });
    const visit = start();
    const { setCookie, cookie } = await visit();
    expect(setCookie).toMatch(/; Path=\/; Max-Age=259\d{3}; HttpOnly; SameSite=Lax$/);
    const claims = JSON.stringify(decodeJwt(cookie!.split('=')[1]));
    expect(claims).toContain(id);
    for (const secret of [
      options.licenseKey,
      'Example Works',
      'it@example.com',
      'private',
      'region',
    ]) {
      expect(claims).not.toContain(secret);
    }
    expect((await visit('/', { cookie })).setCookie).toBeUndefined();
  });

  test('is Secure on https, and stays under the base path', async () => {
    const { start } = await setScene();
    const { setCookie } = await start()('https://app.example.com/shop/a', {
      nextConfig: { basePath: '/shop' },
    });
    expect(setCookie).toMatch(/; Path=\/shop; .*; Secure$/);
  });

  test('is left out when it would be too large, and the app still opens', async () => {
    const domains = Array.from(
      { length: 40 },
      () => `${randomBytes(30).toString('hex')}.${randomBytes(30).toString('hex')}.example.com`,
    );
    const { start } = await setScene({ license: { domains } });
    expect(await start({ domain: domains[0] })()).toMatchObject({
      state: 'open',
      setCookie: undefined,
    });
  });

  test('spares a new process its first call only while it is younger than the interval', async () => {
    const { start, proxy, suspend } = await setScene();
    const { cookie } = await start()();
    await suspend();
    travel(4 * MINUTE);
    expect(await start().state('/', { cookie: `theme=dark; ${cookie}` })).toBe('open');
    expect(proxy.requests).toHaveLength(1);
    travel(MINUTE + 1);
    expect(await start().state('/', { cookie })).toBe('LICENSE_INACTIVE');
  });

  test('counts as none if it is forged, edited, of another kind, or not for this app', async () => {
    const { start, proxy, issue, file, product } = await setScene({
      policy: { max_activations: 5 },
    });
    const grantOf = async (visit) => (await visit()).cookie.split('=')[1];
    const genuine = await grantOf(start());
    const [header, , signature] = genuine.split('.');
    const longer = { ...decodeJwt(genuine), exp: 2 ** 32 };
    const wrong = {
      garbage: 'a.b.c',
      edited: [header, Buffer.from(JSON.stringify(longer)).toString('base64url'), signature].join(
        '.',
      ),
      forged: await (await createTestVendor()).token('licet-grant+jwt', longer),
      file: (await file()).split('-----')[2].replace(/\s/g, ''),
      'another key': await grantOf(start({ licenseKey: (await issue()).license_key })),
      'another instance': await grantOf(start({ instanceId: 'staging' })),
    };
    proxy.always(drop);

    const bring = (grant, name = product.code) =>
      start({ product: name }).state('/', { cookie: `licet_${name}=${grant}` });
    expect(await bring(genuine)).toBe('open');
    expect(await bring(genuine, 'another-product')).toBe('UNREACHABLE');
    for (const [name, grant] of Object.entries(wrong))
      expect(await bring(grant), name).toBe('UNREACHABLE');
  });
});
