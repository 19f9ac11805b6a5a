import { request } from 'node:http';
import { expect, test } from 'vitest';
import { tally, times } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { digest, openShop, storedFiles } from '@/e2e/support/releases';
import { removeUnusedBlobs } from '@/lib/delivery/storage/remove-unused';

const { server, api } = await startInProcess({
  env: { LICET_MAX_FILE_MB: '1', LICET_VENDOR_STORAGE_MB: '2' },
});
const shop = await openShop(api);
const stored = () => storedFiles(server.dataDirectory);
const upload = (id: string, query: string, bytes: string | Buffer) =>
  api.send(`POST /versions/${id}/files?${query}`, bytes);
const sweep = () =>
  removeUnusedBlobs.run(undefined, { last: false, signal: new AbortController().signal });

test("a draft's file can be replaced, and a published one never changes", async () => {
  const { id } = await shop.release('1.0.0', { 'app.zip': 'first' }, { status: 'draft' });
  const { data: file } = await upload(id, 'name=app.zip', 'second');
  expect(file).toMatchObject({
    size: 6,
    sha256: digest('second'),
    sha512: digest('second', 'sha512'),
  });
  await api.data(`POST /versions/${id}/publish`);
  expect((await upload(id, 'name=app.zip', 'second')).data.id).toBe(file.id);
  expect((await upload(id, 'name=app.zip', 'third')).outcome).toBe('409 CONFLICT');
  expect(await api.outcome(`DELETE /files/${file.id}`)).toBe('409 CONFLICT');
  expect(await api.outcome(`PATCH /versions/${id}`, { version: '1.0.1' })).toBe('409 CONFLICT');
  expect(await api.outcome(`DELETE /versions/${id}`)).toBe('409 CONFLICT');
  await sweep();
  expect(stored()).toHaveLength(1);

  await shop.yank('1.0.0');
  await api.data(`DELETE /versions/${id}`);
  await sweep();
  expect(stored()).toEqual([]);
  const events = await server.sql('SELECT event_type FROM events WHERE resource_id = $1', [id]);
  expect(
    events
      .map(({ event_type }) => event_type.slice(8))
      .sort()
      .join(' '),
  ).toBe('created deleted file_added file_added file_removed published yanked');
});

test('of uploads that race for one name, one wins', async () => {
  const { id } = await shop.release('1.1.0', {});
  const answers = await Promise.all(times(5, (index) => upload(id, 'name=app.zip', `${index}`)));
  expect(tally(answers)).toEqual({ '201': 1, '409 CONFLICT': 4 });
  expect(stored()).toHaveLength(1);
});

test('a refused or broken upload leaves nothing behind', async () => {
  const { id } = await shop.release('1.2.0', {});
  const before = stored();
  for (const name of ['../up', 'a%2Fb', 'a%5Cb', '..', 'a%0Ab', 'a%00'])
    expect((await upload(id, `name=${name}`, 'x')).outcome, name).toBe('400 INVALID_QUERY');
  expect((await upload(id, 'name=a', '')).error.message).toBe('The file is empty.');
  expect((await upload(id, `name=a&sha256=${digest('y')}`, 'x')).outcome).toBe(
    '400 INVALID_REQUEST',
  );
  expect((await upload(id, 'name=a', Buffer.alloc(2 ** 20 + 1))).error.message).toBe(
    'A file may have at most 1 MiB.',
  );

  const headers = { authorization: `Bearer ${api.token}` };
  const begin = () =>
    request(`${api.url}/api/v1/versions/${id}/files?name=a`, { method: 'POST', headers });
  const broken = begin().on('error', () => {});
  broken.write('half');
  await expect.poll(stored).toHaveLength(before.length + 1);
  broken.destroy();
  await expect.poll(stored).toEqual(before);

  const endless = begin();
  endless.write(Buffer.alloc(2 ** 20 + 1));
  expect(
    await new Promise((resolve) => endless.on('response', ({ statusCode }) => resolve(statusCode))),
  ).toBe(413);
  endless.destroy();
  await expect.poll(stored).toEqual(before);
  expect((await shop.find('1.2.0')).files).toEqual([]);
});

test("the vendor's limit is exact, and a deleted file makes room at once", async () => {
  const { id } = await shop.release('1.3.0', {}, { status: 'draft' });
  const big = Buffer.alloc(900_000);
  const answers = await Promise.all(times(4, (index) => upload(id, `name=${index}`, big)));
  expect(tally(answers)).toEqual({ '201': 2, '413 PAYLOAD_TOO_LARGE': 2 });
  await api.data(`DELETE /files/${answers.find(({ data }) => data)!.data.id}`);
  expect((await upload(id, 'name=again', big)).status).toBe(201);
});

test('a download takes HEAD and ranges, never renders, and is counted once', async () => {
  const name = encodeURIComponent('Überblick "1".html');
  await shop.release('1.4.0', { [name]: '<p>0123456' });
  const get = (init?: RequestInit) =>
    shop.get(`/updates/~/files/1.4.0/${name}`, shop.current.key, init);
  const ranged = (range: string, more = {}) => get({ headers: { range, ...more } });

  expect(Object.fromEntries((await get({ method: 'HEAD' })).headers)).toMatchObject({
    'content-length': '10',
    'content-type': 'application/octet-stream',
    'content-disposition': `attachment; filename="_berblick _1_.html"; filename*=UTF-8''${name}`,
    'x-content-type-options': 'nosniff',
  });
  expect(await (await get()).text()).toBe('<p>0123456');
  const part = await ranged('bytes=3-5');
  expect([part.status, part.headers.get('content-range'), await part.text()]).toEqual([
    206,
    'bytes 3-5/10',
    '012',
  ]);
  expect((await ranged('bytes=3-5', { 'if-range': '"other"' })).status).toBe(200);
  expect((await ranged('bytes=10-')).status).toBe(416);
  expect(await (await ranged('bytes=3-4,8-')).text()).toMatch(
    /3-4\/10\r\n\r\n01\r\n--.*8-9\/10\r\n\r\n56\r\n--\w+--/s,
  );
  expect((await shop.find('1.4.0')).files[0].download_count).toBe(1);
});
