import { NextResponse } from 'next/server';
import { describe, expect, test, vi } from 'vitest';
import { reply } from '@/e2e/support/fault-proxy';
import { withServer } from './scene';

const setScene = withServer();

async function setBlockedScene() {
  const scene = await setScene();
  await scene.suspend();
  return scene;
}

const destination = ({ response }) => `${response.status} ${response.headers.get('location')}`;

describe('a blocked request', () => {
  test('gets a 403 page that is not cached, in which text stays text', async () => {
    const { start, proxy } = await setScene();
    proxy.always(reply(403, { error: { code: 'DENIED', message: '<script>alert(1)</script>' } }));
    const { response } = await start()();
    expect([response.status, response.headers.get('cache-control')]).toEqual([403, 'no-store']);
    expect(await response.text()).toContain('&#60;script&#62;alert(1)');
  });

  test.each([
    ['/api/items', {}],
    ['/%61pi/items', {}],
    ['/items', { accept: 'application/json' }],
  ])('gets JSON for %s with %j', async (path, headers) => {
    const { start } = await setBlockedScene();
    const { response } = await start({ onInvalid: '/license' })(path, { headers });
    expect(response.status).toBe(403);
    expect(await response.json()).toEqual({
      error: {
        code: 'LICENSE_INACTIVE',
        reason: 'suspended',
        message: 'This license is suspended.',
      },
    });
  });

  test('that is a server action gets the reason as text, and is sent to onInvalid', async () => {
    const { start } = await setBlockedScene();
    const act = async (onInvalid) => {
      const { response } = await start({ onInvalid })('/a', { headers: { 'next-action': 'abc' } });
      const { status, headers } = response;
      expect([status, headers.get('content-type'), await response.text()]).toEqual([
        403,
        'text/plain',
        'This license is suspended.',
      ]);
      return headers.get('x-action-redirect');
    };
    expect(await act(undefined)).toBeNull();
    expect(await act(() => NextResponse.next())).toBeNull();
    expect(await act('/license?a=1;2')).toBe('/license?a=1%3B2');
    expect(await act(() => Response.redirect('https://example.org/buy'))).toBe(
      'https://example.org/buy',
    );
  });

  test('keeps its locale, and reaches onInvalid behind a middleware that adds one', async () => {
    const addLocale = ({ nextUrl: { pathname }, url }) =>
      /^\/(en|de)\//i.test(pathname)
        ? undefined
        : Response.redirect(new URL(`/en${pathname}`, url));
    const options = { onInvalid: '/license', locales: ['en', 'de'] };
    const visit = (await setBlockedScene()).start(options, addLocale);
    expect(destination(await visit('/DE/reports'))).toBe('307 http://app.example.com/de/license');
    expect(destination(await visit('/license'))).toBe('302 http://app.example.com/en/license');
    expect([await visit.state('/en/license'), await visit.state('/de/license')]).toEqual([
      'open',
      'open',
    ]);
  });

  test('for want of a feature may be sent to a page that needs only the license', async () => {
    const visit = (await setScene()).start({
      protectedRoutes: ['/*', { path: '/maps/*', feature: 'maps' }],
      onInvalid: (_, { url }) => Response.redirect(new URL('/upgrade', url)),
    });
    expect(destination(await visit('/maps'))).toBe('302 http://app.example.com/upgrade');
    expect(await visit.state('/upgrade')).toBe('open');
  });

  test('is redirected to onInvalid, which stays open', async () => {
    const visit = (await setBlockedScene()).start({ onInvalid: '/license?from=guard' });
    expect(destination(await visit('/orders'))).toBe(
      '307 http://app.example.com/license?from=guard',
    );
    expect(destination(await visit('/orders', { method: 'POST' }))).toMatch(/^303 /);
    expect(destination(await visit('/shop/orders', { nextConfig: { basePath: '/shop' } }))).toMatch(
      /com\/shop\/license\?/,
    );
    for (const path of ['/license', '/license/', '/_next/static/app.css'])
      expect(await visit.state(path)).toBe('open');
    expect(await visit.state('/license/..%2Forders')).toBe('LICENSE_INACTIVE');
  });

  test('is redirected to another site, whose path opens nothing here', async () => {
    const visit = (await setBlockedScene()).start({
      onInvalid: 'https://vendor.example.org/renew',
    });
    expect(destination(await visit('/renew'))).toBe('307 https://vendor.example.org/renew');
  });

  test('is answered by onInvalid if that is a function', async () => {
    const visit = (await setBlockedScene()).start({
      onInvalid: ({ reason }) => new Response(reason, { status: 402 }),
    });
    const { response } = await visit();
    expect([response.status, await response.text()]).toEqual([402, 'suspended']);
  });

  test('is never redirected in a loop', async () => {
    const { start } = await setBlockedScene();
    const toSignIn = (request: Request) => Response.redirect(new URL('/sign-in', request.url));
    const behindProxy = { headers: { 'x-forwarded-host': 'public.example.com' } };
    const visits = [
      start({ onInvalid: 'http://app.example.com/license' })('/license'),
      start({ onInvalid: 'https://public.example.com/license' })('/license', behindProxy),
      start({ onInvalid: 'license' })('/license'),
      start({ onInvalid: (_, request) => toSignIn(request) })('/sign-in'),
      start({ onInvalid: '/license' }, toSignIn)('/license'),
    ];
    expect((await Promise.all(visits)).map(destination)).toEqual(Array(5).fill('403 null'));
  });
});

test('only protected routes are checked, however they are spelled', async () => {
  const { start, proxy } = await setBlockedScene();
  const visit = start({ protectedRoutes: ['/admin/*'] });
  expect(await visit.state('/pricing')).toBe('open');
  expect(proxy.requests).toEqual([]);
  for (const path of [
    '/admin',
    '/%61dmin/users',
    '//admin//users',
    '/_next/data/b1/admin/users.json',
  ]) {
    expect(await visit.state(path), path).toBe('LICENSE_INACTIVE');
  }
});

describe('another middleware', () => {
  test('keeps its cookies and request headers beside ours', async () => {
    const { start } = await setScene();
    const visit = start({}, () => {
      const response = NextResponse.next({
        request: { headers: new Headers({ 'x-user': 'ada' }) },
      });
      response.cookies.set('session', '1');
      return response;
    });
    const { response, handedOn } = await visit('/', { headers: { 'x-removed': 'yes' } });
    expect(response.headers.getSetCookie()).toEqual([
      'session=1; Path=/',
      expect.stringMatching(/^licet_/),
    ]);
    expect([...handedOn.keys()]).toEqual(['x-licet-ruling', 'x-user']);
  });

  test('may redirect, and the request is then not echoed', async () => {
    const { start } = await setScene();
    const visited = await start({}, () =>
      Response.redirect('http://app.example.com/sign-in', 302),
    )();
    expect(destination(visited)).toBe('302 http://app.example.com/sign-in');
    expect(visited.cookie).toMatch(/=eyJ/);
    expect([...visited.handedOn]).toEqual([]);
  });

  test.each([
    ['goes on', (init) => NextResponse.next(init), null],
    ['rewrites', (init) => NextResponse.rewrite('http://app.example.com/trial', init), '/trial'],
  ])('runs when onInvalid %s', async (_, letThrough, rewritten) => {
    const onInvalid = (_, request) => {
      const headers = new Headers(request.headers);
      headers.set('x-unlicensed', 'yes');
      const response = letThrough({ request: { headers } });
      response.cookies.set('nag', '1');
      return response;
    };
    const auth = ({ headers }) =>
      headers.has('authorization')
        ? NextResponse.next({ request: { headers: new Headers({ 'x-user': 'ada' }) } })
        : new Response('Sign in first.', { status: 401 });
    const visit = (await setBlockedScene()).start({ onInvalid }, auth);
    expect((await visit('/admin')).response.status).toBe(401);

    const { response, handedOn } = await visit('/admin', { headers: { authorization: 'secret' } });
    expect([...handedOn.keys()]).toEqual(['x-licet-ruling', 'x-unlicensed', 'x-user']);
    expect(response.headers.getSetCookie()).toEqual(['nag=1; Path=/']);
    expect(response.headers.get('x-middleware-rewrite')?.slice(-6) ?? null).toBe(rewritten);
  });

  test('runs for open routes, and not for blocked ones', async () => {
    const next = vi.fn();
    const visit = (await setBlockedScene()).start({ publicRoutes: ['/health'] }, next);
    expect([await visit.state('/health'), await visit.state('/orders')]).toEqual([
      'open',
      'LICENSE_INACTIVE',
    ]);
    expect(next.mock.calls.map(([request]) => request.nextUrl.pathname)).toEqual(['/health']);
  });
});

test.each([
  [{ licenseKey: '' }, 'LICENSE_MISSING', /no license key/],
  [{ publicKey: undefined }, 'MISCONFIGURED', /^publicKey is missing/],
  [{ product: ' ' }, 'MISCONFIGURED', /^product is missing/],
  [{ baseUrl: undefined }, 'MISCONFIGURED', /^baseUrl is missing/],
  [{ baseUrl: 'licenses.example.com' }, 'MISCONFIGURED', /^baseUrl is wrong/],
  [{ gracePeriod: NaN }, 'MISCONFIGURED', /^gracePeriod is wrong/],
  [{ licenseKey: 'ATLAS-00000-00000-00000-00000-00000' }, 'LICENSE_NOT_FOUND', /key/],
  [{ protectedRoutes: ['/docs{/:id}?'] }, 'MISCONFIGURED', /^The route "\/docs/],
  [{ freeTier: { features: 'all' } }, 'MISCONFIGURED', /^freeTier is wrong/],
  [{ licenseKey: () => Promise.reject(new Error('no db')) }, 'MISCONFIGURED', /^licenseKey.*no db/],
])('a wrong option blocks, and is named (%#)', async (options, code, message) => {
  const { start } = await setScene();
  const { error } = await (await start(options)('/api')).response.json();
  expect(error).toEqual({ code, message: expect.stringMatching(message) });
});

test('a key is accepted however it was typed', async () => {
  const { start, options } = await setScene();
  const licenseKey = ` ${options.licenseKey.toLowerCase().replaceAll('-', '\u2013')}\n`;
  expect(await start({ licenseKey }).state()).toBe('open');
});
