import { once } from 'node:events';
import { createServer } from 'node:http';
import { licenseGuard } from '@licet/sdk/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startRigs } from '../support/client-rig';
import { drop } from '../support/fault-proxy';

const rig = await startRigs();
const HTML = { accept: 'text/html' };

/** A plain `node:http` server behind the guard. Returns the function that visits it. */
async function serve(license, options) {
  const guard = licenseGuard(license, options);
  const server = createServer((request, response) =>
    guard(request, response, () => response.end(`in: ${response.locals.license.code}`)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return async (path = '/', headers = {}) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, {
      headers,
      redirect: 'manual',
    });
    return {
      status: response.status,
      body: await response.text(),
      ...Object.fromEntries(response.headers),
    };
  };
}

async function suspended(options) {
  const { app, sale } = await rig();
  await sale.suspend();
  return serve(app(), options);
}

test('a crowd of visitors costs one request to the server', async () => {
  const { app, proxy } = await rig();
  const visit = await serve(app(), { feature: 'export' });
  const visits = await Promise.all(Array.from({ length: 30 }, () => visit()));
  expect(new Set(visits.map(({ body }) => body))).toEqual(new Set(['in: VALID']));
  expect(proxy.requests).toHaveLength(1);
});

test('a refusal is a page for browsers and JSON for the rest, and is never cached', async () => {
  const visit = await suspended();
  expect(await visit('/', HTML)).toMatchObject({
    status: 403,
    'cache-control': 'no-store',
    'content-type': 'text/html; charset=utf-8',
    body: expect.stringContaining('<p>This license is suspended.</p>'),
  });
  expect(JSON.parse((await visit()).body)).toEqual({
    error: { code: 'LICENSE_INACTIVE', message: 'This license is suspended.' },
  });
});

test('an outage with nothing cached is a 503', async () => {
  const { app, proxy } = await rig();
  proxy.always(drop);
  expect((await (await serve(app()))()).status).toBe(503);
});

test("a template is filled with text, whatever a customer's name holds", async () => {
  const { app } = await rig({ license: { customer_name: `<b>"A" & {{code}} $& 'B'` } });
  const template = '<i title="{{ licensee }}">{{message}}</i>{{constructor}}';
  const visit = await serve(app(), {
    feature: 'maps',
    onInvalid: { show: 'page', template, title: '</title>' },
  });
  const { body } = await visit('/', HTML);
  expect(body).toContain('<title>&#60;/title&#62;</title>');
  expect(body).toContain(
    '<i title="&#60;b&#62;&#34;A&#34; &#38; {{code}} $&#38; &#39;B&#39;">The feature &#34;maps&#34; is not part of this license.</i>{{constructor}}',
  );
});

test('a redirect leaves only its own target open', async () => {
  const visit = await suspended({ onInvalid: { redirect: '/license?from=guard' } });
  for (const path of ['/', '/license/more', '/licensed', '/x?/license']) {
    expect(await visit(path)).toMatchObject({ status: 303, location: '/license?from=guard' });
  }
  expect((await visit('/license?from=guard')).body).toBe('in: LICENSE_INACTIVE');
});

test.each([
  ['silent', 0],
  ['log', 1],
])('%s still refuses, with %i lines of log', async (onInvalid, lines) => {
  using logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const visit = await suspended({ onInvalid });
  for (const path of ['/a', '/b'])
    expect(await visit(path)).toMatchObject({ status: 403, body: '' });
  expect(logged).toHaveBeenCalledTimes(lines);
});

test('a callback decides, and one that throws lets nobody in', async () => {
  using logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const visit = await suspended({
    async onInvalid({ reason }, { url }, response, next) {
      if (url === '/bug') throw new Error('oops');
      return url === '/open' ? next() : response.writeHead(402).end(reason);
    },
  });
  expect(await visit()).toMatchObject({ status: 402, body: 'suspended' });
  expect((await visit('/open')).status).toBe(200);
  expect(await visit('/bug')).toMatchObject({ status: 500, body: '' });
  expect(logged).toHaveBeenCalledWith(new Error('oops'));
});
