import { verifyLicenseFile } from '@licet/sdk';
import { createManagementClient, ManagementError, operations } from '@licet/sdk/management';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { drop, reply, startFaultProxy } from '@/e2e/support/fault-proxy';
import { startServer, type RunningServer } from '@/e2e/support/server';
import { managementOf, sellLicense } from '@/e2e/support/sdk-vendor';

let server: RunningServer;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server?.stop());

async function throughProxy() {
  const proxy = await startFaultProxy(server.url);
  onTestFinished(proxy.close);
  return { proxy, licet: createManagementClient({ baseUrl: proxy.url, token: server.adminToken }) };
}

async function all<Item>(listing: AsyncIterable<Item>) {
  const items: Item[] = [];
  for await (const item of listing) items.push(item);
  return items;
}

test('it creates, reads, edits and deletes', async () => {
  const licet = managementOf(server);
  const { id } = await licet.createCustomer({ name: 'Example Works', email: 'it@example.com' });
  await licet.updateCustomer({ id, name: 'Example Works & Sons', email: null });
  const customer = await licet.getCustomer({ id });
  expect([customer.name, customer.email]).toEqual(['Example Works & Sons', undefined]);
  expect((await licet.listCustomers({ q: 'Works & Sons' })).items).toEqual([customer]);
  expect(await licet.deleteCustomer({ id })).toBeUndefined();
  await expect(licet.getCustomer({ id })).rejects.toMatchObject({
    code: 'NOT_FOUND',
    httpStatus: 404,
  });
});

test('a list is awaited for a page, or iterated for all, and pages are fetched as needed', async () => {
  const { id, issue, product } = await sellLicense(server);
  const ids = [id];
  while (ids.length < 5) ids.unshift((await issue()).license.id);
  const { licet, proxy } = await throughProxy();
  const query = { product_id: product.id, limit: 2 };

  const { items, next_cursor } = await licet.listLicenses(query);
  expect(items.map(({ id }) => id)).toEqual(ids.slice(0, 2));
  const rest = await all(licet.listLicenses({ ...query, cursor: next_cursor }));
  expect(rest.map(({ id }) => id)).toEqual(ids.slice(2));
  for await (const license of licet.listLicenses(query)) if (license.id === ids[1]) break;
  expect(proxy.requests).toHaveLength(4);
});

test('events are iterated by their numeric cursor', async () => {
  const { licet } = await sellLicense(server);
  const { items } = await licet.listEvents({ limit: 200 });
  expect(items.length).toBeGreaterThan(2);
  expect(await all(licet.listEvents({ limit: 2 }))).toEqual(items);
});

test('an idempotency key is made where one is needed, and can be given', async () => {
  const { licet, id } = await sellLicense(server, {
    license: { expires_at: '2099-01-01T00:00:00Z' },
  });
  const renew = async (options?) =>
    (await licet.renewLicense({ id, extend_by_days: 1 }, options)).expires_at.slice(0, 10);
  const once = { idempotencyKey: 'invoice-7' };
  expect([await renew(), await renew(), await renew(once), await renew(once)]).toEqual([
    '2099-01-02',
    '2099-01-03',
    '2099-01-04',
    '2099-01-04',
  ]);
});

test('a license file comes as text', async () => {
  const { licet, id, options } = await sellLicense(server);
  const file = await licet.downloadLicenseFile({ id, fingerprint: 'host-1' });
  expect((await verifyLicenseFile(file, { ...options, fingerprint: 'host-1' })).code).toBe('VALID');
  expect((await verifyLicenseFile(file, { ...options, fingerprint: 'host-2' })).code).toBe(
    'HARDWARE_MISMATCH',
  );
});

test('an error keeps its code, fields and request id', async () => {
  const error = await managementOf(server)
    .createProduct({ name: '' })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ManagementError);
  expect(error).toMatchObject({
    code: 'VALIDATION_ERROR',
    httpStatus: 422,
    fields: { name: [expect.any(String)] },
    requestId: expect.any(String),
  });
});

test('every operation is denied, naming its listed scope, to a token without that scope', async () => {
  const clientWith = async (scope) => {
    const { token } = await managementOf(server).createAPIKey({ name: scope, scopes: [scope] });
    return createManagementClient({ baseUrl: server.url, token });
  };
  const [eventReader, productReader] = [
    await clientWith('event:read'),
    await clientWith('product:read'),
  ];
  for (const [name, { path, scopes }] of Object.entries(operations)) {
    const input = Object.fromEntries(
      [...path.matchAll(/{(\w+)}/g)].map(([, field]) => [field, 'none']),
    );
    const client = scopes[0] === 'event:read' ? productReader : eventReader;
    await expect(client[name](input), name).rejects.toMatchObject({
      code: 'TOKEN_SCOPE_DENIED',
      detail: expect.stringContaining(scopes[0]),
    });
  }
});

test('an id cannot lead to another operation', async () => {
  const { licet, proxy } = await throughProxy();
  for (const id of [undefined, '', '..'])
    await expect(licet.getProduct({ id })).rejects.toThrow(/^id is missing/);
  await expect(licet.getProduct({ id: '../licenses?x=' })).rejects.toMatchObject({
    httpStatus: 404,
  });
  expect(proxy.requests.map(({ path }) => path)).toEqual(['/api/v1/products/..%2Flicenses%3Fx%3D']);
});

test('a fault on the way is UNREACHABLE, and a limit says how long to wait', async () => {
  const { licet, proxy } = await throughProxy();
  const limited = { error: { code: 'RATE_LIMITED', message: 'Slow down.' } };
  proxy.next(drop, reply(200, '<html>'), reply(429, limited, { 'retry-after': '7' }));
  await expect(licet.listProducts()).rejects.toMatchObject({
    code: 'UNREACHABLE',
    httpStatus: undefined,
  });
  await expect(all(licet.listProducts())).rejects.toMatchObject({
    code: 'UNREACHABLE',
    httpStatus: 200,
  });
  await expect(licet.listProducts()).rejects.toMatchObject({ code: 'RATE_LIMITED', retryAfter: 7 });
});
