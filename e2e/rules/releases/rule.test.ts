import { expect, test } from 'vitest';
import { inDays } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { digest, LAPSED, openShop } from '@/e2e/support/releases';

const { server, api } = await startInProcess();

const shop = await openShop(api);
const feature = await api.data(`POST /products/${shop.product.id}/features`, { name: 'Extra' });
await shop.release('1.9.0', { 'app.zip': 'one' });
await shop.release('1.10.0', { 'app.zip': 'ten', 'app-arm64.dmg': 'mac', 'app.exe': 'win' });
const second = await shop.release('2.0.0', { 'app.zip': 'two' }, { notes: 'Faster.' });
await shop.release('2.1.0-beta.1', { 'app.zip': 'beta' });
await shop.release('2.2.0', { 'app.zip': 'extra' }, { feature_ids: [feature.id] });
await shop.release('3.0.0', { 'app.zip': 'draft' }, { status: 'draft' });

const ALL = ['1.9.0', '1.10.0', '2.0.0', '2.1.0-beta.1', '2.2.0', '3.0.0'];
const download = (version: string, key?: string) =>
  shop.get(`/updates/~/files/${version}/app.zip`, key);

async function reachOf(key: string) {
  const answers = await Promise.all(ALL.map((version) => download(version, key)));
  return ALL.filter((_, index) => answers[index]!.ok).join(' ');
}

async function issue(policy: object, license: object = {}) {
  const fields = { name: crypto.randomUUID(), license_type: 'subscription', ...policy };
  return api.issueUnder(
    await api.data(`POST /products/${shop.product.id}/policies`, fields),
    license,
  );
}

const ended = { expires_at: '2025-06-30' };
const keeps = { keep_releases_after_expiry: true };

test.each<[string, object, object, string]>([
  ['a current license', {}, {}, '1.9.0 1.10.0 2.0.0'],
  ['the rc channel', { release_channel: 'rc' }, {}, '1.9.0 1.10.0 2.0.0'],
  ['the alpha channel', { release_channel: 'alpha' }, {}, '1.9.0 1.10.0 2.0.0 2.1.0-beta.1'],
  ['the feature', { feature_ids: [feature.id] }, {}, '1.9.0 1.10.0 2.0.0 2.2.0'],
  ['a version range', {}, { version_range: '>=1.10 <2' }, '1.10.0'],
  [
    'lapsed updates',
    { license_type: 'perpetual' },
    { maintenance_expires_at: '2025-06-30' },
    '1.9.0 1.10.0',
  ],
  ['an expired subscription', {}, ended, ''],
  ['one that keeps its releases', keeps, ended, '1.9.0 1.10.0'],
  [
    'one that keeps its features',
    { ...keeps, feature_ids: [feature.id] },
    { expires_at: '2026-02-01' },
    '1.9.0 1.10.0 2.0.0 2.2.0',
  ],
  ['a grace period', { grace_period_days: 5 }, { expires_at: inDays(-1) }, '1.9.0 1.10.0 2.0.0'],
  ['a license that has not started', keeps, { starts_at: inDays(1) }, ''],
])('what %s downloads', async (_, policy, license, expected) => {
  expect(await reachOf((await issue(policy, license)).key)).toBe(expected);
});

test.each(['suspend', 'revoke'])('after %s nothing is left, not even a link', async (action) => {
  const { key, path, app } = await issue(keeps, ended);
  const { url } = (await app('updates', { app_version: '1.0.0' })).data.update.file;
  expect((await fetch(url)).status).toBe(200);
  await api.data(`POST ${path}/${action}`);
  expect(await reachOf(key)).toBe('');
  expect((await fetch(url)).status).toBe(403);
  expect((await app('updates', { app_version: '1.0.0' })).error.code).toBe('LICENSE_INACTIVE');
});

test('a refunded order keeps nothing', async () => {
  const order = await api.data(`POST /products/${shop.product.id}/orders`, {
    external_system: 'shop',
    external_id: '1',
    status: 'refunded',
  });
  const { key } = await issue(
    { ...keeps, require_payment: true },
    { ...ended, order_id: order.id },
  );
  expect(await reachOf(key)).toBe('');
});

test('a refusal says why, and a key opens only its own product', async () => {
  expect((await (await download('2.0.0', shop.lapsed.key)).json()).error.message).toBe(
    `Version 2.0.0 ${LAPSED}`,
  );
  expect((await download('1.9.0', (await api.issue()).key)).status).toBe(403);
  expect((await download('1.9.0', 'unknown')).status).toBe(401);
  expect((await download('1.9.0')).status).toBe(401);
});

test('an update check gives the newest allowed release and what a renewal brings, and takes no seat', async () => {
  const { data } = await shop.lapsed.app('updates', { app_version: '1.9.0', nonce: 'n' });
  expect(data).toMatchObject({
    nonce: 'n',
    update: { version: '1.10.0', file: { name: 'app.zip', size: 3, sha256: digest('ten') } },
    renewal: { version: '2.0.0', notes: 'Faster.', message: `Version 2.0.0 ${LAPSED}` },
  });
  expect(await (await fetch(data.update.file.url)).text()).toBe('ten');
  expect(data.update.file.url).not.toContain(shop.lapsed.key);
  expect(await api.all(`${shop.lapsed.path}/devices`)).toEqual([]);

  const upToDate = (await shop.current.app('updates', { app_version: '2.0.0', channel: 'alpha' }))
    .data;
  expect([upToDate.update, upToDate.renewal]).toEqual([undefined, undefined]);
});

test.each([
  ['darwin', 'aarch64', 'app-arm64.dmg'],
  ['darwin', 'x64', 'app.zip'],
  ['win32', 'x64', 'app.exe'],
])('%s on %s gets %s', async (platform, architecture, name) => {
  const { data } = await shop.lapsed.app('updates', { app_version: '1.0', platform, architecture });
  expect(data.update.file.name).toBe(name);
});

test('a key in the address works, and stays out of the log', async () => {
  expect((await shop.get(`/updates/~/files/2.0.0/app.zip?key=${shop.current.key}`)).status).toBe(
    200,
  );
  expect(server.output()).toContain('download.file');
  expect(server.output()).not.toContain(shop.current.key);
});

test('a yanked release is offered to nobody, and still downloads', async () => {
  const offered = async () =>
    (await shop.current.app('updates', { app_version: '1.0' })).data.update.version;
  await shop.yank('2.0.0');
  expect(await offered()).toBe('1.10.0');
  expect(await (await download('2.0.0', shop.current.key)).text()).toBe('two');
  expect((await download('2.0.0', shop.lapsed.key)).status).toBe(403);
  expect((await api.data(`POST /versions/${second.id}/publish`)).released_at).toBe(
    second.released_at,
  );
  expect(await offered()).toBe('2.0.0');
});

test('a draft locks no app out, is dated when it is published, and its reach is known before', async () => {
  const { product, lapsed, release } = await openShop(api);
  await release('1.0.0', {});
  const draft = await api.data(`POST /products/${product.id}/releases`, { version: '1.1.0' });
  const validate = async () =>
    (await lapsed.app('validate', { fingerprint: 'a', app_version: '1.2.0' })).outcome;
  expect(await validate()).toBe('200');
  expect(await api.data(`GET /versions/${draft.id}/reach`)).toEqual({
    licenses: 2,
    reached: 1,
    after_renewal: 1,
    is_estimate: false,
  });
  const published = await api.data(`POST /versions/${draft.id}/publish`);
  expect(published.released_at > draft.released_at).toBe(true);
  expect(await validate()).toBe('403 VERSION_NOT_ENTITLED');
});

test('a feature that a release needs cannot be deleted', async () => {
  expect(await api.outcome(`DELETE /features/${feature.id}`)).toBe('409 CONFLICT');
});
