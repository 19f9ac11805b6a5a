// Walks the declarations, so that a new operation is tested from the moment it is exported.
import { describe, expect, test } from 'vitest';
import { type Api } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { EVENT_COUNT } from '@/e2e/support/example-integrations';
import { bodyOf, furnish, MANAGEMENT, parametersOf, routeOf } from '@/e2e/support/example-requests';
import { addVendor } from '@/e2e/support/second-vendor';
import type { Endpoint } from '@/lib/api/endpoint';
import { SCOPES } from '@/lib/api/scopes';

const { server, api } = await startInProcess();

const rival = api.as(await addVendor(server, 'Rival'));
const [ours, otherProduct, theirs] = [await furnish(api), await furnish(api), await furnish(rival)];

const tokenWith = async (fields: object) =>
  api.as((await api.data('POST /api-keys', { name: 'Test', ...fields })).token);
const confined = await tokenWith({ product_ids: [ours.ids.product_id] });
const eventCount = async () => (await server.sql(EVENT_COUNT))[0].count;

/** These name things of other systems, and no row of ours. */
const OUTSIDE_IDS = ['external_id', 'chain_id', 'token_id'];

/** Every way to slip one of `foreign` ids into a request that is otherwise the caller's own. */
function intrusions(endpoint: Endpoint, foreign: Record<string, string>) {
  const body = bodyOf(endpoint, ours);
  const inPath = parametersOf(endpoint).map(([, name]) => ({
    name,
    route: routeOf(endpoint, { ...ours.ids, [name]: foreign[name]! }),
    body,
  }));
  const links = Object.keys(endpoint.body!.shape).filter(
    (name) => /_ids?$/.test(name) && !OUTSIDE_IDS.includes(name),
  );
  const inBody = links.map((field) => {
    const name = field.replace(/s$/, '');
    const value = field === name ? foreign[name] : [foreign[name]];
    return { name, route: routeOf(endpoint, ours.ids), body: { ...body, [field]: value } };
  });
  const whole = inPath.length > 1 ? [{ name: 'all', route: routeOf(endpoint, foreign), body }] : [];
  return [...inPath, ...inBody, ...whole];
}

async function expectNoTraceOf(client: Api, endpoint: Endpoint, foreign: string[]) {
  if (!endpoint.cursor) return;
  const { text } = await client.send(`${routeOf(endpoint, ours.ids)}?limit=200`);
  for (const id of foreign) expect(text).not.toContain(id);
}

describe.each(MANAGEMENT)('$id', (endpoint) => {
  const request = [routeOf(endpoint, ours.ids), bodyOf(endpoint, ours)] as const;

  test('refuses a missing token, and a token with every other scope', async () => {
    expect(await api.outcome(...request, { authorization: undefined })).toBe('401 UNAUTHORIZED');
    const others = await tokenWith({
      scopes: SCOPES.filter((scope) => scope !== 'admin' && scope !== endpoint.scope),
    });
    expect(await others.send(...request)).toMatchObject({
      outcome: '403 TOKEN_SCOPE_DENIED',
      error: { detail: endpoint.scope },
    });
  });

  test("refuses another vendor's ids, and shows none", async () => {
    const before = await eventCount();
    for (const { name, route, body } of intrusions(endpoint, theirs.ids)) {
      const { outcome, error } = await api.send(route, body);
      expect(outcome, name).toBe(
        error?.fields?.[`${name}s`] ? '422 VALIDATION_ERROR' : '404 NOT_FOUND',
      );
    }
    await expectNoTraceOf(api, endpoint, Object.values(theirs.ids));
    expect(await eventCount()).toBe(before);
  });

  test('keeps a confined token to its products', async () => {
    // Customers belong to no product: such a token may link a license to one, and nothing more.
    // Signing keys are public, and the same for every product.
    const { customer_id: _shared, signing_key_id: _public, ...foreign } = otherProduct.ids;
    for (const { name, route, body } of intrusions(endpoint, otherProduct.ids))
      if (name !== 'customer_id' || route.includes('/customers/'))
        expect([403, 404, 422], name).toContain((await confined.send(route, body)).status);
    await expectNoTraceOf(confined, endpoint, Object.values(foreign));
  });
});

test('each vendor has its own keys, and a clash of kept keys does not say whose it is', async () => {
  const keysOf = async (query: string) =>
    (await api.data(`GET /system/public-keys${query}`))[0].kid;
  expect(await keysOf('')).toBe((await ours.app('check', { fingerprint: 'laptop' })).signature.kid);
  expect(await keysOf('?vendor=rival')).toBe(
    (await theirs.app('check', { fingerprint: 'laptop' })).signature.kid,
  );
  expect(await keysOf('')).not.toBe(await keysOf('?vendor=rival'));
  expect(await api.outcome('GET /system/public-keys?vendor=nobody')).toBe('404 NOT_FOUND');

  const { path, key } = await rival.issue();
  await rival.data(`DELETE ${path}`);
  const { error } = await api.send('POST /licenses', {
    product_id: ours.ids.product_id,
    policy_id: ours.ids.policy_id,
    key,
  });
  expect([error.code, error.message]).toEqual(['CONFLICT', 'This key is already in use.']);
});
