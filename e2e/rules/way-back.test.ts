import { describe, expect, test } from 'vitest';
import { ids, inDays } from '@/e2e/support/api';
import { MANAGEMENT } from '@/e2e/support/example-requests';
import { startInProcess } from '@/e2e/support/in-process';
import { systemContext } from '@/lib/api/context';
import { warningOf } from '@/lib/api/warning';
import * as operations from '@/lib/app/operations';

const { server, api } = await startInProcess();
const [vendor] = await server.sql('SELECT id FROM vendors');

const warning = (operation: keyof typeof operations, id: string, body: object) =>
  warningOf(operations[operation] as any, systemContext(vendor.id), { params: { id }, body });

describe('versions', () => {
  async function maintained() {
    const issued = await api.issue({
      policy: { license_type: 'perpetual' },
      license: { maintenance_expires_at: '2020-06-30' },
    });
    const release = (version: string, released_at: string) =>
      api.data(`POST /products/${issued.product.id}/versions`, { version, released_at });
    const runs = async (app_version: string) =>
      (await issued.app('validate', { fingerprint: 'laptop', app_version })).outcome;
    await release('1.0.0', '2019-01-01');
    return { ...issued, release, runs };
  }

  test('a corrected date or number, or a deletion, lets the customer in again', async () => {
    const { release, runs } = await maintained();
    const path = `/versions/${(await release('2.0.0', '2021-01-01')).id}`;
    expect(await runs('2.0.3')).toBe('403 VERSION_NOT_ENTITLED');
    await api.data(`PATCH ${path}`, { released_at: '2020-01-01' });
    expect(await runs('2.0.3')).toBe('200');

    await api.data(`PATCH ${path}`, { version: '3.0.0', released_at: '2021-01-01' });
    expect([await runs('2.0.3'), await runs('3.0.1')]).toEqual(['200', '403 VERSION_NOT_ENTITLED']);
    expect(await api.outcome(`PATCH ${path}`, { version: '1.0.0' })).toBe('409 CONFLICT');
    await api.data(`PATCH ${path}`, { version: 'nightly' });
    expect([await runs('3.0.1'), await runs('nightly')]).toEqual([
      '200',
      '403 VERSION_NOT_ENTITLED',
    ]);

    await api.data(`PATCH ${path}`, { version: '3.0.0' });
    expect(await api.outcome(`DELETE ${path}`)).toBe('204');
    expect([await runs('3.0.0'), await api.outcome(`GET ${path}`)]).toEqual([
      '200',
      '404 NOT_FOUND',
    ]);
  });

  test('a form warns of a typo, a date ahead, and a date that locks someone out', async () => {
    const { product, release } = await maintained();
    const ofNew = (body: object) => warning('createProductVersion', product.id, body);
    expect(await ofNew({ version: '2..1' })).toBe(
      '2..1 looks like a typo. It would count as version 2.',
    );
    for (const version of ['2,1', '2.1.', '.2.1', '2. 1', '2.O.1', '2 1'])
      expect(await ofNew({ version }), version).toMatch(/typo/);
    for (const version of [
      '2',
      'v2.1',
      '2.1.0.417',
      '2.1.0-beta.3',
      '2.1rc1',
      '2.1 (build 9)',
      '2.1.0+7',
    ])
      expect(await ofNew({ version }), version).toBeUndefined();
    expect(await ofNew({ version: 'nightly' })).toMatch(/no number/);
    expect(await ofNew({ version: '2.0', released_at: inDays(3) })).toMatch(/in the future/);

    const { id } = await release('2.0.0', '2020-01-01');
    const ofDate = (released_at: string) => warning('updateProductVersion', id, { released_at });
    expect(await ofDate('2020-06-30')).toBeUndefined();
    expect(await ofDate('2020-07-01')).toMatch(/1 license would no longer cover/);
  });
});

describe('orders and subscriptions', () => {
  test('go once nothing is linked to them, and then free their product', async () => {
    const { product, path } = await api.issue();
    const [at, sale] = [`/products/${product.id}`, { external_system: 'shop', external_id: 'A' }];
    const period = { current_period_start: '2030-01-01', current_period_end: '2030-01-31' };
    const { id: subscription_id } = await api.data(`POST ${at}/subscriptions`, {
      ...sale,
      ...period,
      status: 'active',
    });
    const { id: order_id } = await api.data(`POST ${at}/orders`, {
      ...sale,
      subscription_id,
      status: 'pending',
    });
    await api.data(`PATCH ${path}`, { order_id, subscription_id });

    const refusal = async (path: string) => (await api.send(`DELETE ${path}`)).error?.message;
    expect(await refusal(`/orders/${order_id}`)).toMatch(/while it has 1 license\./);
    expect(await refusal(`/subscriptions/${subscription_id}`)).toMatch(/1 license and 1 order\./);
    for (const record of [path, `/orders/${order_id}`, `/subscriptions/${subscription_id}`, at])
      expect(await api.outcome(`DELETE ${record}`)).toBe('204');
    const [deleted] = await api.data('GET /events?event_type=order.deleted');
    expect(deleted).toMatchObject({ resource_id: order_id, metadata: sale });
  });

  test('are found by part of their id, and by the whole of it alone', async () => {
    const at = `/products/${(await api.issue()).product.id}/orders`;
    const order = (external_id: string) =>
      api.data(`POST ${at}`, { external_system: 'shop', external_id, status: 'paid' });
    const [short, long] = [await order('INV-47'), await order('INV-4711')];
    const found = async (q: string) => ids(await api.data(`GET ${at}?q=${q}`));
    expect(await found('nv-4')).toEqual([long.id, short.id]);
    expect(await found('INV-47')).toEqual([short.id]);
    expect(await found('%25')).toEqual([]);
  });
});

test('a form warns of an event type that never happens, and guesses what was meant', async () => {
  const endpoint = { name: 'CRM', url: 'https://example.com' };
  const ofTypes = (...event_types: string[]) =>
    warning('createWebhookEndpoint', '', { ...endpoint, event_types });
  expect(await ofTypes('license.*', 'order.created')).toBeUndefined();
  expect(await ofTypes('licence.renewd')).toBe(
    'There is no event licence.renewd, so it is never sent. Did you mean license.renewed?',
  );
});

test('whatever can be created can be deleted or undone', () => {
  const routes = MANAGEMENT.map(({ method, path }) => `${method} ${path}`);
  const stuck = MANAGEMENT.filter(({ method, id }) => method === 'POST' && id.startsWith('create'))
    .map(({ path }) => path.split('/').at(-1))
    .filter(
      (kind) =>
        !routes.some((route) =>
          new RegExp(`^(DELETE .*/${kind}/{\\w+}|POST .*/${kind}/{id}/undo)$`).test(route),
        ),
    );
  expect(stuck).toEqual([]);
});

test('a form warns of a new code that apps in the field do not know', async () => {
  const { product, features, path } = await api.issue({ features: ['export'] });
  const warnings = async (edit: object) => [
    await warning('updateProduct', product.id, edit),
    await warning('updateFeature', features.export.id, edit),
  ];
  expect(await warnings({ code: 'new' })).toEqual([
    expect.stringContaining(`as ${product.code} would be refused`),
    expect.stringContaining('ask for export would lose'),
  ]);
  expect(await warnings({ name: 'New' })).toEqual([undefined, undefined]);
  await api.data(`DELETE ${path}`);
  expect(await warnings({ code: 'new' })).toEqual([undefined, undefined]);
});

test('a form warns of an expiry that has passed, and of any on a perpetual license', async () => {
  const { product, policy, license } = await api.issue({ license: { expires_at: '2090-01-01' } });
  const lifetime = await api.data(`POST /products/${product.id}/policies`, {
    name: 'Life',
    license_type: 'perpetual',
    duration_days: 365,
  });
  const ofNew = (fields: object) =>
    warning('createLicense', '', { product_id: product.id, ...fields });
  const ofEdit = (fields: object) => warning('updateLicense', license.id, fields);
  for (const of of [ofNew, ofEdit]) {
    expect(await of({ policy_id: policy.id, expires_at: '2009-01-01' })).toMatch(
      /2009-01-01 has passed/,
    );
    expect(await of({ policy_id: lifetime.id })).toMatch(/perpetual license would stop working/);
    expect(await of({ policy_id: lifetime.id, expires_at: null })).toBeUndefined();
    expect(await of({ policy_id: policy.id, expires_at: '2091-01-01' })).toBeUndefined();
  }
});

describe('renewing', () => {
  test('a form warns before it ends an endless license, or shortens one', async () => {
    const { license, policy } = await api.issue();
    expect(await warning('renewLicense', license.id, { expires_at: '2090-01-01' })).toBe(
      'This license never expires. Renewed, it would end on 2090-01-01.',
    );
    const { id } = (await api.issueUnder(policy, { expires_at: '2090-01-01' })).license;
    expect(await warning('renewLicense', id, { expires_at: '2089-01-01' })).toBe(
      'This would shorten the license, from 2090-01-01 to 2089-01-01.',
    );
    expect(await warning('renewLicense', id, { extend_by_days: 1 })).toBeUndefined();
  });

  test('a perpetual policy with a duration is warned of, and its licenses can be renewed', async () => {
    const terms = { license_type: 'perpetual', duration_days: 365 };
    const { product, policy, path } = await api.issue({
      policy: terms,
      license: { expires_at: '2090-01-01' },
    });
    expect(await warning('createPolicy', product.id, { name: 'Life', ...terms })).toMatch(
      /after 365 days/,
    );
    expect(await warning('updatePolicy', policy.id, { duration_days: 30 })).toMatch(
      /after 30 days/,
    );
    for (const edit of [{ name: 'Other' }, { duration_days: null }, { license_type: 'trial' }])
      expect(await warning('updatePolicy', policy.id, edit)).toBeUndefined();

    const renewal = [`POST ${path}/renew`, { extend_by_days: 1 }] as const;
    expect((await api.data(...renewal)).expires_at).toBe('2090-01-02T23:59:59.999Z');
    await api.data(`PATCH ${path}`, { expires_at: null });
    expect(await api.outcome(...renewal)).toBe('409 CONFLICT');
  });
});
