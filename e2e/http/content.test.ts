import { hash, randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchContent, openContent, verifyLicenseFile, type ContentItem } from '@licet/sdk';
import { MIB } from '@licet/sdk/content';
import { createManagementClient } from '@licet/sdk/management';
import { writeContent } from '@licet/sdk/node';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { afterAll, describe, expect, test } from 'vitest';
import { inDays, startApi, tally, times, type IssueOptions } from '@/e2e/support/api';
import { scratchFolder } from '@/sdk/test/scratch-folder';

const { server, api } = await startApi();
afterAll(() => server.stop());
const publicKey = (await api.data('GET /signing-keys'))[0].public_key;
const laptop = { fingerprint: 'laptop' };
const textOf = ({ bytes }: ContentItem) => Buffer.from(bytes).toString();

/** A license that is activated on the laptop, and the means to give its product content. */
async function scene(offer?: IssueOptions) {
  const sale = await api.issue(offer);
  await sale.app('activate', laptop);
  const { key: licenseKey, product } = sale;
  const options = { baseUrl: server.url, licenseKey, publicKey, product: product.code, ...laptop };
  const upload = (query: Record<string, string>, body: string | Buffer = 'text', headers = {}) =>
    api.send(`POST /products/${product.id}/content?${new URLSearchParams(query)}`, body, headers);
  const names = async () => (await fetchContent(options)).map(({ name }) => name);
  return { ...sale, options, upload, names };
}

describe('storing', () => {
  test("the typed client uploads it, and the vendor's complete export holds it", async () => {
    const { product } = await api.issue();
    const licet = createManagementClient({ baseUrl: server.url, token: server.adminToken });
    const files = [randomBytes(300), randomBytes(7)];
    for (const file of files)
      await licet.createContent({ id: product.id, path: `${file.length}.bin`, file });
    const made = await api.data('POST /reports/exports', { report_kind: 'complete' });
    const { rows } = JSON.parse((await api.send(`GET ~${made.download_url}`)).text);
    const own = rows.filter(
      ({ table, row }: any) => table === 'protected_content' && row.product_id === product.id,
    );
    expect(Object.fromEntries(own.map(({ row }: any) => [row.path, row.base64]))).toEqual({
      '300.bin': files[0]!.toString('base64'),
      '7.bin': files[1]!.toString('base64'),
    });
    expect(own[0].row).not.toHaveProperty('sealed_bytes');
  });

  test('bytes come back exactly, and the database cannot read them', async () => {
    const { upload, options } = await scene();
    const bytes = Buffer.concat([Buffer.from('\ufeffsecret recipe\r\n\0'), randomBytes(999)]);
    const { data } = await upload({ path: 'bin/tool' }, bytes);
    const sha256 = hash('sha256', bytes);
    expect(data).toMatchObject({ name: 'bin/tool', mode: 'replace', size: bytes.length, sha256 });
    expect((await api.data(`GET /content/${data.id}/bytes`)).base64).toBe(bytes.toString('base64'));
    expect(Buffer.from((await fetchContent(options))[0]!.bytes)).toEqual(bytes);

    const [row] = await server.sql('SELECT * FROM protected_content WHERE id = $1', [data.id]);
    for (const stored of [row.sealed_bytes, Buffer.from(row.sealed_bytes, 'base64url').toString()])
      for (const plain of ['secret recipe', bytes.toString('base64').slice(0, 16)])
        expect(stored).not.toContain(plain);
  });

  test('bad uploads are refused with their cause', async () => {
    const { upload, product } = await scene();
    const { features } = await api.issue({ features: ['other'] });
    await upload({ path: 'a/b' });
    const refusals = [
      [await upload({}), 400, /path: This is required/],
      [await upload({ path: '../up' }), 400, /cannot hold "\.\."/],
      [await upload({ path: '/etc/hosts' }), 400, /relative path/],
      [await upload({ path: 'a\\c' }), 400, /Use \/ between folders/],
      [await upload({ path: 'c', mode: 'run' }), 400, /replace, append, prepend/],
      [await upload({ path: 'c', feature_id: features.other.id }), 422, /another product/],
      [await upload({ path: 'c' }, ''), 400, /is empty/],
      [
        await upload({ path: 'c' }, 'x', { 'content-type': 'multipart/form-data' }),
        400,
        /not a form/,
      ],
      [await upload({ path: 'a/b' }), 409, /of this name/],
      [await upload({ path: 'a' }), 409, /a file and a folder/],
    ] as const;
    for (const [{ status, error }, expected, cause] of refusals)
      expect([status, error.message]).toEqual([expected, expect.stringMatching(cause)]);
    expect(await api.data(`GET /products/${product.id}/content`)).toHaveLength(1);
  });

  test('8 MiB an item and 16 MiB a product hold exactly, and all of it is delivered', async () => {
    const { upload, options } = await scene();
    const large = randomBytes(8 * MIB);
    const over = await upload({ path: 'over' }, Buffer.concat([large, Buffer.of(0)]));
    expect([over.status, over.error.message]).toEqual([413, 'The body is larger than 8 MiB.']);
    const answers = await Promise.all(times(3, (n) => upload({ path: `${n}` }, large)));
    expect(tally(answers)).toEqual({ 201: 2, '409 CONFLICT': 1 });
    expect((await upload({ path: 'one-more' }, 'x')).error.message).toMatch(/at most 16 MiB/);
    const delivered = await fetchContent(options);
    expect(delivered.map(({ bytes }) => large.equals(bytes))).toEqual([true, true]);
  });

  test('a repeated upload is stored once', async () => {
    const { upload } = await scene();
    const send = (body: string) => upload({ path: 'a' }, body, { 'idempotency-key': 'once' });
    expect((await send('1')).data).toEqual((await send('1')).data);
    expect((await send('2')).outcome).toBe('409 IDEMPOTENCY_CONFLICT');
  });

  test('a feature cannot be deleted from under its content, but its product can', async () => {
    const { upload, features, product, path } = await scene({ features: ['pro'] });
    await upload({ path: 'a', feature_id: features.pro.id });
    expect((await api.send(`DELETE /features/${features.pro.id}`)).error.message).toMatch(
      /is tied/,
    );
    await api.data(`DELETE ${path}`);
    expect(await api.outcome(`DELETE /products/${product.id}`)).toBe('204');
  });
});

describe('who receives it', () => {
  test('only a usable license on a device with a seat', async () => {
    const { upload, app, path, options } = await scene();
    await upload({ path: 'a' });
    const outcome = async (body: object = laptop) => (await app('content', body)).outcome;
    expect(await outcome()).toBe('200');
    expect(await outcome({ fingerprint: 'stranger' })).toBe('404 DEVICE_NOT_ACTIVATED');
    expect(await outcome({ ...laptop, product: 'other' })).toBe('403 PRODUCT_MISMATCH');
    await api.data(`PATCH ${path}`, { domains: ['example.com'] });
    expect(await outcome({ ...laptop, domain: 'badexample.com' })).toBe('403 DOMAIN_NOT_ALLOWED');
    expect(await fetchContent({ ...options, domain: 'example.com' })).toHaveLength(1);
    await api.data(`PATCH ${path}`, { domains: [], expires_at: inDays(-1) });
    expect(await outcome()).toBe('403 LICENSE_EXPIRED');
    await api.data(`POST ${path}/suspend`);
    await expect(fetchContent(options)).rejects.toMatchObject({
      name: 'LicenseError',
      code: 'LICENSE_INACTIVE',
    });
    expect((await api.app('NO-SUCH-KEY')('content', laptop)).outcome).toBe('401 LICENSE_NOT_FOUND');
  });

  test('large deliveries are limited for each license, which stays valid', async () => {
    const { upload, app, options, policy } = await scene();
    await upload({ path: 'large' }, Buffer.alloc(MIB + 1));
    const statusOf = async () => {
      const response = await fetch(`${server.url}/api/v1/license/content`, {
        method: 'POST',
        headers: { authorization: `License ${options.licenseKey}` },
        body: JSON.stringify(laptop),
      });
      await response.body!.cancel();
      expect(response.headers.has('retry-after')).toBe(response.status === 429);
      return response.status;
    };
    expect((await Promise.all(times(61, statusOf))).sort()).toEqual([...times(60, () => 200), 429]);
    await expect(fetchContent(options)).rejects.toMatchObject({
      code: 'UNREACHABLE',
    });
    expect((await app('validate', laptop)).outcome).toBe('200');
    const other = await api.issueUnder(policy);
    await other.app('activate', laptop);
    expect(await fetchContent({ ...options, licenseKey: other.key })).toHaveLength(1);
  });

  test('an item follows its feature: granted, degraded, turned off, untied', async () => {
    const { upload, features, path, names } = await scene({
      features: ['export', { name: 'ai', advanced: true }],
      policy: { degraded_period_days: 5 },
    });
    await upload({ path: 'all' });
    const { data } = await upload({ path: 'export', feature_id: features.export.id });
    await upload({ path: 'ai', feature_id: features.ai.id });
    await (await scene()).upload({ path: 'of-another-product' });
    expect(await names()).toEqual(['all', 'export', 'ai']);
    await api.data(`PATCH ${path}`, { expires_at: inDays(-1) });
    expect(await names()).toEqual(['all', 'export']);
    await api.data(`POST ${path}/features`, { feature_id: features.export.id, enabled: false });
    expect(await names()).toEqual(['all']);
    await api.data(`PATCH /content/${data.id}`, { feature_id: null });
    expect(await names()).toEqual(['all', 'export']);
  });
});

describe('the SDK', () => {
  test('believes an item only as it was signed, for this key and product', async () => {
    const { upload, app, options, policy, path } = await scene();
    await upload({ path: 'a', name: 'First', mode: 'append' }, 'secret recipe');
    await upload({ path: 'b' }, 'second');
    const { data, text } = await app('content', laptop);
    const [first, second] = data.content;
    expect(text).not.toContain(btoa('secret recipe').slice(0, 12));
    expect(decodeProtectedHeader(first.token).typ).toBe('licet-content+jwt');
    expect(await openContent(first, options)).toMatchObject({
      name: 'First',
      path: 'a',
      mode: 'append',
    });

    const [header, , signature] = first.token.split('.');
    for (const edit of [{ path: 'c' }, { name: 'Other' }, { mode: 'replace' }]) {
      const claims = Buffer.from(JSON.stringify({ ...decodeJwt(first.token), ...edit }));
      const token = [header, claims.toString('base64url'), signature].join('.');
      await expect(openContent({ ...first, token }, options)).rejects.toThrow(
        /match its signature/,
      );
    }
    const { key: licenseKey } = await api.issueUnder(policy);
    const { grant } = (await app('check', { ...laptop, grant: true })).data;
    for (const [sealed, changes, cause] of [
      [{ ...first, ciphertext: second.ciphertext }, {}, /match its signature/],
      [first, { licenseKey }, /another license key/],
      [first, { product: 'other' }, /another product/],
      [first, { publicKey: randomBytes(32).toString('base64') }, /does not trust/],
      [{ ...first, token: grant }, {}, /other than content/],
    ] as const)
      await expect(openContent(sealed, { ...options, ...changes })).rejects.toThrow(cause);

    const file = (await api.send(`GET ${path}/file`)).text;
    const posing = file.replace(/(?<=BEGIN LICET LICENSE-----\n)[^]*(?=\n-----END)/, first.token);
    expect((await verifyLicenseFile(file, options)).valid).toBe(true);
    expect((await verifyLicenseFile(posing, options)).valid).toBe(false);
  });

  test('processes nothing of an answer that is old, or has lost an item', async () => {
    const { upload, options } = await scene();
    for (const path of ['a', 'b']) await upload({ path }, path);
    const processed: string[] = [];
    let last: any;
    const through = (edit: (answer: any) => object) =>
      fetchContent({
        ...options,
        processor: (item) => processed.push(textOf(item)),
        fetch: async (url, init) => Response.json(edit(await (await fetch(url, init)).json())),
      });
    await through((answer) => (last = answer));
    await expect(through(() => last)).rejects.toThrow(/another request/);
    await expect(through((answer) => (answer.data.content.pop(), answer))).rejects.toThrow(
      /signature/,
    );
    expect(processed).toEqual(['a', 'b']);
  });

  test('writes it into a folder, and follows an update and a key rotation', async () => {
    const { upload, options } = await scene();
    const folder = scratchFolder();
    writeFileSync(join(folder, '.env'), 'OWN=1\n');
    const { data } = await upload({ path: '.env', mode: 'append' }, 'TIER=1\n');
    const apply = async () => {
      const [written] = await writeContent(await fetchContent(options), folder);
      return [written!.changed, readFileSync(written!.path, 'utf8')];
    };
    expect(await apply()).toEqual([true, 'OWN=1\nTIER=1\n']);
    expect(await apply()).toEqual([false, 'OWN=1\nTIER=1\n']);
    await api.data(`PUT /content/${data.id}/bytes`, 'TIER=2\n');
    await api.data('POST /signing-keys/rotate');
    expect(await apply()).toEqual([true, 'OWN=1\nTIER=2\n']);
    expect(await apply()).toEqual([false, 'OWN=1\nTIER=2\n']);
  });
});
