import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { drop } from '@/e2e/support/fault-proxy';
import { EXAMPLE_APP, PROXY_APP, startNextApp } from '@/e2e/support/next-app';
import { withServer } from './scene';

const setScene = withServer();
const patiently = { timeout: 30_000, interval: 250 };

/** Starts an app. The result sends a path exactly as it is spelled, which `fetch` would tidy. */
async function serve(folder: string, license) {
  const app = await startNextApp(folder, license);
  onTestFinished(async () => void (await app.stop()));
  return (path: string, headers = {}) =>
    new Promise<any>((resolve, reject) => {
      get(app.url, { path, headers }, async (answer) => {
        resolve({ status: answer.statusCode, headers: answer.headers, body: await text(answer) });
      }).on('error', reject);
    });
}

test('middleware.ts guards every spelling of a page, on the edge runtime', async () => {
  const { options, suspend } = await setScene();
  const request = await serve(EXAMPLE_APP, options);
  const open = await request('/en/reports');
  expect(open.body).toContain('Make a report');
  expect(Object.keys(open.headers).filter((name) => /^x-(middleware|licet)/.test(name))).toEqual(
    [],
  );
  expect((await request('/api/export')).body).toContain('month,total');

  await suspend();
  await expect
    .poll(() => request('/en/reports'), patiently)
    .toMatchObject({ status: 307, headers: { location: '/en/license' } });
  expect((await request('/en/license')).body).toContain('This license is suspended.');
  expect(JSON.parse((await request('/api/export')).body).error.message).toMatch(/suspended/);

  const paths = [
    '/en/reports/',
    '//en//reports',
    '/DE/reports',
    '/%64e/reports',
    '/en/reports.rsc',
    '/en/license/../reports',
    '/en/license/%2e%2e/reports',
    '/_next/static/../../en/reports',
    '/%61pi/export',
    '/api//export',
  ];
  const cookie = open.headers['set-cookie'][0].split(';')[0];
  for (const headers of [{ cookie }, { rsc: '1' }, { 'x-middleware-subrequest': 'middleware' }]) {
    for (const path of paths)
      expect((await request(path, headers)).status, path).toBeOneOf([307, 308, 403]);
  }
  // A locale that is not listed must not be a way around the list.
  for (const path of ['/fr/reports', '/api/reports', '/_next/reports'])
    expect((await request(path)).body, path).not.toContain('Make a report');
});

test("a restart during an outage is carried by a visitor's cookie", async () => {
  const { options, proxy, start } = await setScene();
  const { cookie } = await start()();
  proxy.always(drop);
  const request = await serve(PROXY_APP, options);
  expect((await request('/shop/orders')).status).toBe(307);
  expect((await request('/shop/orders', { cookie })).body).toContain('Orders of a guest');
});

test('a route handler that never reached the server works in an outage, with no cookie', async () => {
  const { options, proxy } = await setScene();
  const request = await serve(EXAMPLE_APP, options);
  expect((await request('/en/no-such-page')).status).toBe(404);
  proxy.always(drop);
  expect(await request('/api/export')).toMatchObject({
    status: 200,
    body: expect.stringContaining('month'),
  });
});

test('proxy.ts works under a base path, with next-auth and the pages router', async () => {
  const { options, suspend } = await setScene();
  const request = await serve(PROXY_APP, options);
  const open = await request('/shop/orders');
  expect(open.body).toContain('Orders of a guest');
  expect(open.headers['set-cookie']).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^authjs/),
      expect.stringMatching(/^licet_.*Path=\/shop;/),
    ]),
  );
  expect(await request('/shop/account')).toMatchObject({ status: 401, body: 'Sign in first.' });
  const data = `/shop/_next/data/${open.body.match(/"buildId":"([^"]+)"/)[1]}/orders.json`;
  expect((await request(data)).body).toContain('Orders of a guest');

  await suspend();
  await expect
    .poll(() => request('/shop/orders'), patiently)
    .toMatchObject({ status: 307, headers: { location: '/shop/locked' } });
  expect((await request('/shop/locked')).body).toContain('<h1>Locked</h1>');
  for (const path of [
    data,
    data.replace('orders', '%6Frders'),
    '/shop/%6Frders',
    '/shop//orders',
  ]) {
    expect((await request(path, { 'x-nextjs-data': '1' })).status, path).toBeOneOf([307, 308]);
  }
});
