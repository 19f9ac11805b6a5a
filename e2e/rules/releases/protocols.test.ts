// The feeds whose clients cannot run here, and what real clients of the registries never send.
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';
import { digest, LAPSED, openShop, storedFiles, zipOf } from '@/e2e/support/releases';
import { addVendor } from '@/e2e/support/second-vendor';

const { server, api } = await startInProcess();
const shop = await openShop(api);
const { current, lapsed } = shop;
for (const version of ['1.0.0', '2.0.0'])
  await shop.release(
    version,
    {
      'Atlas.dmg&signature=ed%2B': `dmg ${version}`,
      'Atlas_aarch64.app.tar.gz&signature=mini': `tauri ${version}`,
      'atlas-pro.zip': 'another plugin',
      'atlas.zip': `plugin ${version}`,
    },
    {
      notes: '<b>"New" & ]]>\u0007',
      metadata: { build_number: 100, wordpress: { tested: '6.8' } },
    },
  );

const textAt = async (url: string) => (await fetch(url)).text();
const send = (method: string, path: string, body?: BodyInit, key = api.token, headers = {}) =>
  shop.get(path, key, { method, body, headers });

test('Tauri gets a signed bundle, or 204', async () => {
  const ask = (rest: string) => shop.get(`/updates/~/tauri/${rest}`, lapsed.key);
  const update = await (await ask('darwin/aarch64/0.9.0')).json();
  expect(update).toMatchObject({
    version: '1.0.0',
    signature: 'mini',
    pub_date: '2025-01-01T00:00:00.000Z',
  });
  expect(await textAt(update.url)).toBe('tauri 1.0.0');
  for (const rest of ['darwin/aarch64/1.0.0', 'darwin/x86_64/0.9.0', 'linux/aarch64/0.9.0'])
    expect((await ask(rest)).status, rest).toBe(204);
});

test("Sparkle's appcast is XML with the releases that the license covers", async () => {
  const parser = new SaxesParser({ xmlns: true });
  const [texts, enclosures] = [[] as string[], [] as any[]];
  parser.on('text', (text) => texts.push(text));
  parser.on(
    'opentag',
    ({ name, attributes }) => name === 'enclosure' && enclosures.push(attributes),
  );
  parser.write(await (await shop.get('/updates/~/sparkle/appcast.xml', lapsed.key)).text()).close();
  expect(texts).toEqual(expect.arrayContaining(['100', '1.0.0', '<b>"New" & ]]>']));
  expect(enclosures).toMatchObject([
    { 'sparkle:edSignature': { value: 'ed+' }, length: { value: '9' } },
  ]);
  expect(await textAt(enclosures[0].url.value)).toBe('dmg 1.0.0');
});

test('Sparkle offers the build that runs on both kinds of Mac, unless the feed names one', async () => {
  const { release, get, current } = await openShop(api);
  await release('1.0.0', { 'Atlas-arm64.dmg': 'arm', 'Atlas-x64.dmg': 'intel' });
  async function offered(query: string) {
    const feed = await (await get(`/updates/~/sparkle/appcast.xml${query}`, current.key)).text();
    return feed.match(/Atlas-\w+\.dmg/g);
  }
  expect(await offered('')).toEqual(['Atlas-x64.dmg']);
  expect(await offered('?architecture=x86_64')).toEqual(['Atlas-x64.dmg']);
  expect(await offered('?architecture=arm64')).toEqual(['Atlas-arm64.dmg']);
});

test('WordPress gets its own plugin, with a link that needs no key', async () => {
  const plugin = await (
    await shop.get(`/updates/~/wordpress/atlas?key=${lapsed.key}&installed_version=0.9`)
  ).json();
  expect(plugin).toMatchObject({
    name: 'Atlas',
    slug: 'atlas',
    version: '1.0.0',
    tested: '6.8',
    upgrade_notice: `Version 2.0.0 ${LAPSED}`,
  });
  expect(plugin.sections.changelog).not.toContain('<b>');
  expect(await textAt(plugin.download_url)).toBe('plugin 1.0.0');
});

test("LicenseSeat's clients list releases, and get a token only for one that is covered", async () => {
  const { code, publishable_key } = await api.data(`PATCH /products/${shop.product.id}`, {
    dialects: ['licenseseat'],
  });
  const ask = async (path: string, body?: object) =>
    (
      await send(
        body ? 'POST' : 'GET',
        `/compat/licenseseat/api/v1/products/${code}/releases${path}`,
        JSON.stringify(body),
        publishable_key,
      )
    ).json();
  expect((await ask('')).data).toMatchObject([{ version: '2.0.0' }, { version: '1.0.0' }]);
  expect(await ask('/latest?platform=macos')).toMatchObject({
    version: '2.0.0',
    channel: 'stable',
    platform: 'macos',
    product_slug: code,
    published_at: '2026-01-01T00:00:00Z',
  });
  const body = { license_key: lapsed.key, platform: 'macos' };
  const { token, url } = await ask('/1.0.0/download_token', body);
  expect([await textAt(url), url.includes(token)]).toEqual(['dmg 1.0.0', true]);
  expect((await ask('/2.0.0/download_token', body)).error.message).toContain(LAPSED);
  expect((await ask('/9/download_token', body)).error.code).toBe('release_not_found');
});

const WRITES = [
  'PUT /registry/~/npm/pro',
  'PUT /registry/~/npm/-/package/pro/dist-tags/a',
  'POST /registry/~/pypi/',
  'POST /registry/~/composer/upload',
  'POST /v2/~/app/blobs/uploads/',
  'PUT /v2/~/app/manifests/1.0.0',
];

test("only a publishing token of the product's own vendor publishes", async () => {
  const tokenWith = async (fields: object) =>
    (await api.data('POST /api-keys', { name: 'Other', ...fields })).token;
  const refused = [
    [current.key, 403],
    [await tokenWith({ scopes: ['product:write'] }), 403],
    [await tokenWith({ product_ids: [(await api.issue()).product.id] }), 404],
    [await addVendor(server, 'Rival'), 404],
  ];
  for (const [method, path] of WRITES.map((route) => route.split(' ')))
    for (const [key, status] of refused)
      expect((await send(method!, path!, '{}', key)).status, path).toBe(status);
});

test('a faulty package is refused with its cause, and leaves nothing', async () => {
  const before = storedFiles(server.dataDirectory);
  const composer = async (body: BodyInit) =>
    (await (await send('POST', '/registry/~/composer/upload?version=3.0.0', body)).json()).warning;
  const zipped = async (files: Record<string, string>) =>
    composer(new Uint8Array(await zipOf(files)));
  expect(await composer('text')).toContain('not a zip');
  expect(await zipped({ 'a/composer.json': '{}', 'b/file': '' })).toContain('no composer.json');
  expect(await zipped({ 'composer.json': ' '.repeat(2 ** 21) })).toContain('larger than 1 MiB');
  expect(await zipped({ 'composer.json': '{"name":"a/b","x":"\\u0000"}' })).toContain(
    'not a valid JSON',
  );
  expect(await zipped({ 'composer.json': '{"name":"../b"}' })).toContain('needs a name');

  const pypi = async (body: BodyInit, headers = {}) =>
    (await (await send('POST', '/registry/~/pypi', body, api.token, headers)).json()).detail;
  const form = new FormData();
  form.set('content', new File(['wheel'], 'pro-9.0-py3-none-any.whl'));
  for (const [name, value] of Object.entries({ name: 'pro', version: '1.0.0' }))
    form.set(name, value);
  expect(await pypi(form)).toContain('is not a file of pro 1.0.0');
  const cut = '--b\r\nContent-Disposition: form-data; name="content"; filename="a.whl"\r\n\r\nhalf';
  expect(await pypi(cut, { 'content-type': 'multipart/form-data; boundary=b' })).toContain(
    'whole multipart form',
  );
  expect(await pypi('text')).toContain('whole multipart form');
  expect((await send('PUT', '/registry/~/npm/pro', '[')).status).toBe(400);
  expect((await send('GET', '/registry/~/npm/%00%ff')).status).toBe(404);
  expect(storedFiles(server.dataDirectory)).toEqual(before);
});

test('an OCI blob comes in pieces, must match its digest, and is closed to licenses until it is released', async () => {
  async function push(expected: string) {
    const location = (await send('POST', '/v2/~/app/blobs/uploads/')).headers.get('location')!;
    await send('PATCH', location, 'ab');
    expect(
      (await send('PATCH', location, 'cd', api.token, { 'content-range': '5-6' })).status,
    ).toBe(416);
    expect((await send('PATCH', location, 'cd')).headers.get('range')).toBe('0-3');
    return send('PUT', `${location}?digest=sha256:${digest(expected)}`, 'e');
  }
  const before = storedFiles(server.dataDirectory).length;
  expect((await (await push('other')).json()).errors[0].code).toBe('DIGEST_INVALID');
  const blob = (await push('abcde')).headers.get('location')!;
  expect(storedFiles(server.dataDirectory)).toHaveLength(before + 1);
  expect((await shop.get(blob, current.key)).status).toBe(404);

  const manifest = (of: string) =>
    JSON.stringify({
      schemaVersion: 2,
      mediaType: 'application/vnd.oci.image.manifest.v1+json',
      layers: [{ digest: `sha256:${digest(of)}` }],
    });
  expect(
    (await (await send('PUT', '/v2/~/app/manifests/2.0.0', manifest('absent'))).json()).errors[0]
      .code,
  ).toBe('MANIFEST_BLOB_UNKNOWN');
  await send('PUT', '/v2/~/app/manifests/2.0.0-alpine', manifest('abcde'));
  expect(await (await shop.get(blob, current.key)).text()).toBe('abcde');
  expect((await shop.get(blob, lapsed.key)).status).toBe(403);
});
