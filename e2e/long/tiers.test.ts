import { expect, onTestFinished, test } from 'vitest';
import { licetAdmin } from '@/e2e/support/admin';
import { inDays, startApi, tally, times } from '@/e2e/support/api';
import { startLicet, temporaryFolder } from '@/e2e/support/embedded';
import type { Environment } from '@/e2e/support/program';
import { addVendor } from '@/e2e/support/second-vendor';

async function start(env?: Environment) {
  const started = await startApi({ env });
  onTestFinished(async () => void (await started.server.stop()));
  return started;
}

test('a tier stops new products and licenses exactly, and touches none that exist', async () => {
  const { server, api } = await start();
  const { product, policy, path, app } = await api.issue();
  const ids = { product_id: product.id, policy_id: policy.id };
  const issue = () => api.send('POST /licenses', ids);
  const plan = (...flags: string[]) => licetAdmin(server, 'plan', 'default', ...flags);
  expect(await plan('--name', 'Starter', '--products', '3', '--licenses', '6')).toEqual({
    code: 0,
    output: 'default\tDefault\tStarter\t1 of 3 products, 1 of 6 active licenses',
  });

  const csv = (rows: number) =>
    ['license_key', ...times(rows, (n) => `OLD-KEY-0000-000${n}`)].join('\n');
  const imported = (rows: number) =>
    api.send(`POST /imports?${new URLSearchParams(ids)}`, csv(rows));
  expect((await imported(6)).error.message).toContain(
    'caps active licenses at 6, and this would make 7',
  );
  expect((await imported(1)).data.created).toBe(1);

  const products = await Promise.all(
    times(20, (n) => api.send('POST /products', { name: `P${n}` })),
  );
  expect(tally(products)).toEqual({ 201: 2, '409 CONFLICT': 18 });
  expect(tally(await Promise.all(times(30, issue)))).toEqual({ 201: 4, '409 CONFLICT': 26 });

  await api.data(`POST ${path}/suspend`);
  expect((await issue()).status).toBe(409);
  await plan('--licenses', '0');
  await api.data(`POST ${path}/reinstate`);
  await api.data(`POST ${path}/renew`, { expires_at: inDays(400) });
  expect((await app('activate', { fingerprint: 'laptop' })).status).toBeLessThan(300);
  expect((await imported(1)).data.skipped).toBe(1);

  await plan('--licenses', '6');
  await api.data(`POST ${path}/revoke`);
  expect([(await issue()).status, (await issue()).status]).toEqual([201, 409]);
  await server.sql(
    'UPDATE licenses SET expires_at = now() WHERE id = (SELECT max(id) FROM licenses)',
  );
  expect([(await issue()).status, (await issue()).status]).toEqual([201, 409]);
  expect((await plan('--licenses', 'none')).output).toMatch(/Starter\t3 of 3 products$/);
  expect((await issue()).status).toBe(201);
});

test("the deployment's own license caps all its vendors together", async () => {
  const issuer = await start();
  const { product, key } = await issuer.api.issue({ policy: { config: { max_products: '3' } } });
  const [{ public_key }] = await issuer.api.data('GET /signing-keys');
  const { server, api } = await start({
    LICET_LICENSE_SERVER: issuer.server.url,
    LICET_LICENSE_KEY: key,
    LICET_LICENSE_PUBLIC_KEY: public_key,
    LICET_LICENSE_PRODUCT: product.code,
  });
  const vendors = [api, api.as(await addVendor(server, 'Borealis'))];
  const answers = await Promise.all(
    times(12, (n) => vendors[n % 2]!.send('POST /products', { name: `P${n}` })),
  );
  expect(tally(answers)).toEqual({ 201: 3, '409 CONFLICT': 9 });
  expect(answers.find(({ error }) => error)!.error.message).toContain("server's own license");
});

test('licet admin reaches an embedded database, running or not, and creates none', async () => {
  const env = { LICET_DATA_DIR: `${temporaryFolder()}/data` };
  const refusal = (text: string) => ({ code: 1, output: expect.stringContaining(text) });
  const admin = (...args: string[]) => licetAdmin({ env }, ...args);
  expect(await admin('vendors')).toEqual(refusal('There is no database'));

  const licet = await startLicet(env);
  await admin('plan', 'default', '--products', '0');
  expect(await licet.addProduct('Atlas')).toBe(409);
  expect(await admin('plan', 'default', '--products', '1.5')).toEqual(refusal('whole number'));
  expect(await admin('plan', 'nobody', '--products', '1')).toEqual(refusal('no vendor nobody'));
  expect(await admin('reset-password', 'nobody@example.com')).toEqual(refusal('no account'));
  await licet.stop();
  expect((await admin('vendors')).output).toContain('0 of 0 products');
});
