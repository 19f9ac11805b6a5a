import { execFileSync } from 'node:child_process';
import { createDecipheriv, createHmac, hash } from 'node:crypto';
import { readLicense } from '@licet/sdk/formats';
import { afterAll, describe, expect, test } from 'vitest';
import { inDays, startApi } from '@/e2e/support/api';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { machine, scene } from './scene';

const { server, api } = await startApi();
afterAll(() => server.stop());

function bash(script: string, values: Record<string, string>, cwd?: string) {
  const env = { ...process.env, no_proxy: '*', ...values };
  return execFileSync('bash', ['-c', script], { env, cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

describe('licentric, with curl and jq', () => {
  const url = `${server.url}/compat/licentric/api/v1/licenses/validate-key`;
  /** The status, and what `filter` makes of the answer. */
  const validate = (body: object | string, filter = '.code') =>
    bash(
      `curl -sS "$url" -H 'Content-Type: application/json' -d "$body" -w ' %{http_code}' |
       jq -cs "[.[1], (.[0] | $filter)]"`,
      { url, filter, body: typeof body === 'string' ? body : JSON.stringify(body) },
    );

  test('binds the machine, and answers with data alone', async () => {
    const { key, path } = await scene(api);
    const answer = validate({ key, fingerprint: 'laptop', unknown: 1 }, '.');
    const [{ id }] = await api.data(`GET ${path}/devices`);
    expect(JSON.parse(answer)).toEqual([
      200,
      { data: { valid: true, code: 'VALID', machine: { id, fingerprint: 'laptop' } } },
    ]);
  });

  test('names each refusal in a flat object', async () => {
    const { key, path } = await scene(api);
    const body = { key, fingerprint: 'laptop' };
    expect(validate({ ...body, key: 'NO-SUCH-KEY' })).toBe('[401,"UNAUTHORIZED"]');
    expect(validate({ key }, '.code, .error')).toMatch(/^\[422,"VALIDATION_ERROR","fingerprint/);
    expect(validate('{"key":')).toBe('[400,"VALIDATION_ERROR"]');
    await api.data(`PATCH ${path}`, { fingerprint: 'another' });
    expect(validate(body)).toBe('[403,"HARDWARE_MISMATCH"]');
    await api.data(`PATCH ${path}`, { expires_at: inDays(-1) });
    expect(validate(body, '.code, keys')).toBe('[403,"LICENSE_EXPIRED",["code","error"]]');
    await api.data(`POST ${path}/suspend`);
    expect(validate(body)).toBe('[403,"LICENSE_SUSPENDED"]');
    await api.data(`POST ${path}/revoke`);
    expect(validate(body)).toBe('[403,"LICENSE_REVOKED"]');
  });
});

describe('tablepro', () => {
  function opensslSays(answer: string, pem: string) {
    const script = `
      printf %s "$pem" > public.pem
      jq -r .signature <<< "$answer" | openssl base64 -d -A > signature
      jq -cjS .data <<< "$answer" |
        openssl dgst -sha256 -verify public.pem -signature signature || true`;
    return bash(script, { answer, pem }, scratchFolder()).toLowerCase();
  }

  test("openssl and the SDK verify its answers, with the product's own key", async () => {
    const customer = await api.data('POST /customers', { name: 'A', email: 'a@example.com' });
    const { tablepro, ask, product, key, path } = await scene(api, {
      license: { customer_id: customer.id, expires_at: '2099-02-11T00:00:00.500Z' },
    });
    const pemOf = async (id: string) => (await ask(`tablepro/v1/public-key?product=${id}`)).text;
    const publicKey = await pemOf(product.id);
    const labels = { machine_name: 'Studio\nMac', os_version: 'macOS 15', app_version: '1.0' };
    for (const action of ['activate', 'validate']) {
      const { text, json } = await tablepro(action, 'a', labels);
      expect(json.data).toEqual({
        email: 'a@example.com',
        expires_at: '2099-02-11T00:00:00+00:00',
        issued_at: expect.stringMatching(/^[\d-]{10}T[\d:]{8}\+00:00$/),
        license_key: key,
        status: 'active',
      });
      expect(Math.abs(Date.parse(json.data.issued_at) - Date.now())).toBeLessThan(60_000);
      expect(opensslSays(text, publicKey)).toBe('verified ok');
      expect(opensslSays(text.replace('2099', '2199'), publicKey)).toBe('verification failure');
      expect((await readLicense(text, { formats: ['rsa-json'], publicKey })).valid).toBe(true);
    }
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([{ hostname: 'Studio Mac' }]);
    expect(await pemOf((await scene(api)).product.id)).not.toBe(publicKey);
    expect(await pemOf((await api.issue()).product.id)).toMatch(/No product with this id/);
  });

  test('signs with the key that shipped apps already trust', async () => {
    const { tablepro, product } = await scene(api);
    const private_key = bash('openssl genrsa 2048', {});
    const route = `POST /products/${product.id}/format-keys`;
    expect(await api.outcome(route, { format: 'tablepro', private_key })).toBe('409 CONFLICT');
    await api.data(route, { format: 'tablepro', private_key, replace: true });
    const pem = bash('openssl rsa -pubout <<< "$private_key"', { private_key });
    expect(opensslSays((await tablepro('activate', 'a')).text, pem)).toBe('verified ok');
  });

  test('a license in grace is not told a date that has passed', async () => {
    const { tablepro, path } = await scene(api, { policy: { grace_period_days: 5 } });
    await api.data(`PATCH ${path}`, { expires_at: inDays(-1) });
    const { expires_at } = (await tablepro('activate', 'a')).json.data;
    expect(Math.abs(Date.parse(expires_at) - Date.parse(inDays(4)))).toBeLessThan(60_000);
  });

  test('validate never binds, and each refusal has the one word that clients look for', async () => {
    const { tablepro, path } = await scene(api);
    const refusal = async (action = 'validate') => {
      const { status, json } = await tablepro(action, 'a');
      return [status, ...new Set(json.message.match(/suspend|expir|not activated/g))];
    };
    expect(await refusal()).toEqual([403, 'not activated']);
    expect(await refusal('deactivate')).toEqual([403, 'not activated']);
    expect(await api.data(`GET ${path}/devices`)).toEqual([]);
    await api.data(`PATCH ${path}`, { expires_at: inDays(-1) });
    expect(await refusal()).toEqual([403, 'expir']);
    for (const verb of ['suspend', 'revoke']) {
      await api.data(`POST ${path}/${verb}`);
      expect(await refusal()).toEqual([403, 'suspend']);
    }
    expect((await tablepro('activate', 'a', { license_key: 'NO-SUCH' })).status).toBe(404);
    expect(await tablepro('activate', 'a', { machine_id: 'short' })).toMatchObject({
      status: 422,
      json: { errors: { machine_id: ['Use 64 hexadecimal digits.'] } },
    });
  });

  test('a product without a key prefix has keys of five groups of five', async () => {
    const { product, policy, tablepro } = await scene(api);
    await api.data(`PATCH /products/${product.id}`, { key_prefix: '' });
    const { key } = await api.issueUnder(policy);
    expect(key).toMatch(/^\w{5}(-\w{5}){4}$/);
    expect((await tablepro('activate', 'a', { license_key: key })).status).toBe(200);
  });
});

describe('devpayr', () => {
  test('paid means usable and not tied to an unpaid order, and takes no seat', async () => {
    const { devpayr, product, policy, path } = await scene(api);
    const paid = async (headers = {}) => (await devpayr(undefined, headers)).json.data.has_paid;
    expect((await devpayr()).json).toEqual({ data: { has_paid: true, injectables: [] } });
    expect(await api.data(`GET ${path}/devices`)).toEqual([]);

    await api.data(`PATCH ${path}`, { domains: ['example.com'] });
    expect(await paid({ 'x-devpayr-domain': 'EXAMPLE.com' })).toBe(true);
    expect([await paid({ 'x-devpayr-domain': 'badexample.com' }), await paid()]).toEqual([
      false,
      false,
    ]);
    await api.data(`PATCH ${path}`, { domains: [], fingerprint: 'one-machine' });
    expect(await paid()).toBe(false);

    const sale = { external_system: 'shop', external_id: '1', status: 'pending' };
    const order = await api.data(`POST /products/${product.id}/orders`, sale);
    const ordered = { 'x-license-key': (await api.issueUnder(policy, { order_id: order.id })).key };
    expect(await paid(ordered)).toBe(false);
    await api.data(`PATCH /orders/${order.id}`, { status: 'paid' });
    expect(await paid(ordered)).toBe(true);
    expect(await devpayr(undefined, { 'x-license-key': 'NO-SUCH' })).toMatchObject({
      status: 401,
      json: { message: 'This license key is not known.' },
    });
  });

  test("injectables are the license's content, under the product's secret", async () => {
    const { devpayr, ask, product, features, key, path } = await scene(api, { features: ['pro'] });
    const at = `/products/${product.id}`;
    await api.data(`POST ${at}/content?path=js/a.js&name=Main+script&mode=append`, 'grüß()');
    await api.data(`POST ${at}/content?path=pro.js&feature_id=${features.pro.id}`, 'pro()');
    await api.data(`POST ${path}/features`, { feature_id: features.pro.id, enabled: false });
    const keys = await api.all(`${at}/format-keys`);
    const { id } = keys.find(({ format }) => format === 'devpayr');
    const { secret } = await api.data(`GET /format-keys/${id}/secret`);

    const stream = 'devpayr/api/v1/injectable/stream';
    for (const list of [
      (await devpayr('project/has-paid?include=injectables')).json.data.injectables,
      (await ask(stream, undefined, { 'x-license-key': key })).json.data,
      (await ask(stream, { license: key, projectId: null })).json.data,
    ]) {
      const [{ content }] = list;
      expect(list).toEqual([
        {
          name: 'Main script',
          slug: 'main-script',
          path: 'js/a.js',
          target_path: 'js/a.js',
          mode: 'append',
          content,
          encrypted_content: content,
          signature: createHmac('sha256', secret).update(content).digest('hex'),
        },
      ]);
      const [iv, sealed] = atob(content)
        .split('::')
        .map((part) => Buffer.from(part, 'base64'));
      const cipher = createDecipheriv('aes-256-cbc', hash('sha256', secret, 'buffer'), iv!);
      expect(Buffer.concat([cipher.update(sealed!), cipher.final()]).toString()).toBe('grüß()');
    }

    await api.data(`POST ${path}/suspend`);
    expect((await devpayr('project/has-paid?include=injectables')).json.data).toEqual({
      has_paid: false,
      injectables: [],
    });
    const { status, json } = await devpayr('injectable/stream');
    expect([status, json]).toEqual([403, { message: 'This license is suspended.' }]);
  });
});

test('a blacklisted machine and one that awaits approval get in through none', async () => {
  const own = await scene(api, { policy: { binding: 'approval' } });
  const admitted = async () =>
    [
      await own.licentric('a'),
      await own.tablepro('activate', 'a'),
      await own.licenseseat('activate', 'a'),
    ].map(({ status }) => status);
  expect(await admitted()).toEqual([403, 403, 422]);
  const [{ id, fingerprint }] = await api.data(`GET ${own.path}/devices`);
  expect(fingerprint).toBe(machine('a'));
  await api.data(`POST ${own.path}/devices/${id}/confirm`);
  expect(await admitted()).toEqual([200, 200, 201]);
  await api.data(`POST ${own.path}/devices/${id}/blacklist`);
  expect(await admitted()).toEqual([403, 403, 422]);
});
