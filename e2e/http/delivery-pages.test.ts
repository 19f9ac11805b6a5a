// The routes of releases that Next serves, as a browser calls them.
import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { digest, openShop } from '@/e2e/support/releases';
import { closeDatabase } from '@/lib/platform/database';
import { signInWithKey } from '@/lib/sales/portal/sign-in';
import { completeSetup } from '@/lib/vendor/accounts/complete-setup';
import { deploymentCookie } from '@/lib/vendor/accounts/cookies';

const { server, api } = await startApi();
afterAll(() => Promise.all([closeDatabase(), server.stop()]));
Object.assign(process.env, {
  DATABASE_URL: server.databaseUrl,
  LICET_SECRET: server.secret,
  LICET_URL: server.url,
});
const shop = await openShop(api);
const first = await shop.release(
  '1.0.0',
  { 'Atlas.exe': 'old' },
  { notes: '**Bold** <img src=x> [a](javascript:alert(1))' },
);
await shop.release('2.0.0', { 'Atlas.exe': 'new' });
const fileOf = async (version: string) => (await shop.find(version)).files[0].id;
const cookiesOf = ({ headers }: Response) =>
  headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');

test('the portal lists and serves only what the license covers', async () => {
  const [{ slug }] = await server.sql('SELECT slug FROM vendors');
  const cookie = `${(await deploymentCookie('portal')).name}=${await signInWithKey(shop.lapsed.key)}`;
  const get = (rest: string) =>
    fetch(`${server.url}/portal/${slug}/licenses/${shop.lapsed.license.id}${rest}`, {
      headers: { cookie },
      redirect: 'manual',
    });
  const page = await (await get('')).text();
  for (const text of [digest('old'), 'came out after your updates ended', '<strong>Bold</strong>'])
    expect(page).toContain(text);
  for (const text of [digest('new'), '<img src', 'href="javascript'])
    expect(page).not.toContain(text);
  expect(await (await get(`/downloads/${await fileOf('1.0.0')}`)).text()).toBe('old');
  expect((await get(`/downloads/${await fileOf('2.0.0')}`)).headers.get('location')).toContain(
    'file-refused',
  );
});

test("a release's page, upload and download are for staff", async () => {
  const owner = { email: 'owner@example.com', password: 'a long and unusual password' };
  await completeSetup(new URL(server.setupLink!).searchParams.get('token')!, {
    ...owner,
    company: 'Acme',
    name: 'Ada',
  });
  const csrf = await fetch(`${server.url}/api/auth/csrf`);
  const signedIn = await fetch(`${server.url}/api/auth/callback/credentials`, {
    method: 'POST',
    headers: { cookie: cookiesOf(csrf) },
    body: new URLSearchParams({ ...owner, ...(await csrf.json()) }),
    redirect: 'manual',
  });
  const [{ id: vendorId }] = await server.sql('SELECT id FROM vendors');
  const send = (path: string, body?: string, cookie = cookiesOf(signedIn)) =>
    fetch(server.url + path, {
      method: body ? 'POST' : 'GET',
      body,
      headers: { cookie, 'x-licet-vendor': vendorId },
      redirect: 'manual',
    });

  const upload = `/api/dashboard/versions/${first.id}/files?name=Atlas-arm64.dmg`;
  expect((await send(upload, 'mac', '')).status).toBe(403);
  const file = `/api/dashboard/files/${(await (await send(upload, 'mac')).json()).id}`;
  expect(await (await send(file)).text()).toBe('mac');
  expect((await send(file, undefined, '')).status).toBe(307);
  const page = await (await send(`/dashboard/versions/${first.id}`)).text();
  for (const text of ['reaches 2 of 2 licenses', 'macOS, arm64', 'Drop files here'])
    expect(page).toContain(text);
  expect(await (await send(`/dashboard/products/${shop.product.id}/versions`)).text()).toContain(
    `href="/dashboard/versions/${first.id}"`,
  );
});
