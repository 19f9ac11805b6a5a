import { expect, test } from 'vitest';
import { ids, inDays, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { addVendor } from '@/e2e/support/second-vendor';

const { server, api } = await startInProcess();

const hits = async (q: string, caller = api) =>
  (await caller.data('POST /search', { q })).hits.map(({ kind, id }: any) => [kind, id]);

test('sorted pages hold every license once, through ties and those that never expire', async () => {
  const { product, policy, license: never } = await api.issue();
  const issue = async (expires_at?: string) =>
    (await api.issueUnder(policy, { expires_at })).license;
  const soon = inDays(3);
  const [late, tied, alsoTied, alsoNever] = [
    await issue(inDays(9)),
    await issue(soon),
    await issue(soon),
    await issue(),
  ];
  const list = async (query: string) =>
    ids(await api.all(`/licenses?product_id=${product.id}&limit=1&${query}`));

  const byExpiry = ids([tied, alsoTied, late, never, alsoNever]);
  expect(await list('sort=expires_at')).toEqual(byExpiry);
  expect(await list('sort=-expires_at')).toEqual(byExpiry.toReversed());
  expect(await list('sort=created_at')).toEqual(ids([never, late, tied, alsoTied, alsoNever]));
  for (const query of [`sort=expires_at&cursor=${late.id}`, `cursor=${late.id}.AAAA`, 'sort=name'])
    expect(await api.outcome(`GET /licenses?${query}`), query).toBe('400 INVALID_QUERY');
});

test('customers sort by name in any case, within a search', async () => {
  const word = unique('sorted');
  for (const name of ['beta', 'Gamma', 'Alpha', 'Beta'])
    await api.data('POST /customers', { name: `${name} ${word}` });
  const sorted = await api.all(`/customers?q=${word}&sort=name&limit=1`);
  expect(sorted.map(({ name }) => name.split(' ')[0])).toEqual(['Alpha', 'beta', 'Beta', 'Gamma']);
});

test('one search finds keys, customers, fingerprints and requests, of this vendor only', async () => {
  const email = 'buyer@quill.example';
  const customer = await api.data('POST /customers', { name: 'Quill & Söhne', email });
  const { license, key, app } = await api.issue({ license: { customer_id: customer.id } });
  const { device_id } = (await app('activate', { fingerprint: 'F00D-cafe-1' })).data;
  const refused = await app('activate', { fingerprint: 'one-too-many' });
  await api.data(`GET /licenses/${license.id}/refusals`);

  await server.sql(
    'UPDATE licenses SET wallet_policy_id = policy_id, wallet_address = $2 WHERE id = $1',
    [license.id, `0x${'ab'.repeat(20)}`],
  );

  const [theLicense, theCustomer] = [
    ['license', license.id],
    ['customer', customer.id],
  ];
  const expected = {
    [` ${key.toLowerCase()} `]: [theLicense],
    [refused.headers.get('x-request-id')!]: [theLicense],
    [`0x${'aB'.repeat(20)}`]: [theLicense],
    'LL & Söh': [theLicense, theCustomer],
    [email]: [theLicense, theCustomer],
    'f00d-CA': [['device', device_id]],
    '%': [],
  };
  const rival = api.as(await addVendor(server, 'Rival'));
  const other = await api.issue();
  const { token } = await api.data('POST /api-keys', {
    name: 'Confined',
    scopes: ['license:read'],
    product_ids: [other.product.id],
  });
  for (const [q, found] of Object.entries(expected)) {
    expect(await hits(q), q).toEqual(found);
    expect(await hits(q, rival), q).toEqual([]);
    expect(await hits(q, api.as(token)), q).toEqual([]);
  }
});

test('a search reaches past the rows that it tries first', async () => {
  const name = unique('Oldest');
  const { id } = await api.data('POST /customers', { name: `${name} Newer` });
  await api.data('POST /customers', { name: `${name} Older` });
  await server.sql(
    `INSERT INTO customers (id, vendor_id, name, code, updated_at)
     SELECT 'cus_7' || lpad(n::text, 25, '0'), vendor_id, 'Newer', 'newer-' || n, now()
     FROM customers, generate_series(1, 1100) n WHERE id = $1`,
    [id],
  );
  expect(await api.data(`GET /customers?q=${name}`)).toHaveLength(2);
  // The index is asked only for the rare words, and the common one still has to match.
  expect(ids(await api.data(`GET /customers?q=${name}+newer`))).toEqual([id]);
  expect(await api.all('/customers?q=newer&limit=200')).toHaveLength(1101);
});

test('the audit log is searched by text, key and request', async () => {
  const { path, key, license } = await api.issue();
  const request = (await api.send(`POST ${path}/suspend`)).headers.get('x-request-id')!;
  const types = async (query: string) =>
    (await api.all(`/events?limit=1&${query}`)).map(({ event_type }) => event_type);
  expect(await types(`q=${key}`)).toEqual(['license.suspended', 'license.created']);
  expect(await types(`q=${request}`)).toEqual(['license.suspended']);
  expect(await types(`q=License+SUSP&license_id=${license.id}`)).toEqual(['license.suspended']);
  expect(await types('q=%25')).toEqual([]);
});

test('the overview counts what apps did today, and a license keeps its latest refusals', async () => {
  const { product, policy, path, app } = await api.issue({ features: ['render'] });
  await api.issueUnder(policy);
  await api.issueUnder(policy, { expires_at: inDays(-1) });
  const laptop = { fingerprint: 'laptop' };
  await app('activate', laptop);
  for (let count = 0; count < 3; count++) await app('validate', laptop);
  await app('consume', { ...laptop, feature_code: 'render', amount: 40, event_id: 'a' });
  await app('activate', { fingerprint: 'desktop' });
  await api.data(`POST ${path}/suspend`);
  const requests: string[] = [];
  for (let count = 0; count < 12; count++)
    requests.unshift((await app('validate', laptop)).headers.get('x-request-id')!);

  const { days } = await api.data(`GET /overview?days=2&product_id=${product.id}`);
  // Both days, in case midnight falls within the test.
  const total = (pick: (day: any) => number) => (pick(days[0]) ?? 0) + (pick(days[1]) ?? 0);
  expect({
    active: days[1].active_licenses,
    activations: total((day) => day.activations),
    validations: total((day) => day.validations),
    suspended: total((day) => day.refusals.suspended),
    full: total((day) => day.refusals.activation_limit_exceeded),
    rendered: total((day) => day.usage.render),
  }).toEqual({ active: 1, activations: 1, validations: 3, suspended: 12, full: 1, rendered: 40 });

  const refusals = await api.all(`${path}/refusals`);
  expect(ids(refusals).slice(0, -1)).toEqual(requests.slice(0, 10));
  expect(refusals.at(-1)).toMatchObject({
    code: 'ACTIVATION_LIMIT_EXCEEDED',
    fingerprint: 'desktop',
  });
});

test('a license is found as people name it', async () => {
  const { product, license, key, app, path } = await api.issue();
  const { device_id } = (await app('activate', { fingerprint: 'x-1', hostname: 'Render-Node-7' }))
    .data;
  const sale = { external_system: 'shop', external_id: 'INV-2030-884711', status: 'paid' };
  const order = await api.data(`POST /products/${product.id}/orders`, sale);
  await api.data(`PATCH ${path}`, { order_id: order.id });

  const { license_key_prefix: prefix, license_key_last4: last4 } = license;
  const theLicense = ['license', license.id];
  const spellings = [`${prefix}…${last4}`, `${prefix}...${last4}`.toLowerCase(), `****${last4}`];
  const pasted = [`License key: ${key}`, `my key is "${key}".`, `KEY=${key.replaceAll('-', ' ')}`];
  for (const q of [...spellings, ...pasted]) expect(await hits(q), q).toEqual([theLicense]);
  expect(await hits(`OTHER…${last4}`)).toEqual([]);
  expect(await hits('render-no')).toEqual([theLicense, ['device', device_id]]);
  expect(await hits('884711')).toEqual([theLicense, ['order', order.id]]);

  const rival = api.as(await addVendor(server, 'Another rival'));
  for (const q of [spellings[0]!, pasted[0]!, 'render-no', '884711'])
    expect(await hits(q, rival), q).toEqual([]);
});

test('licenses are filtered by when they expire, and when they were issued', async () => {
  const { product, policy, license: endless } = await api.issue();
  const issue = async (expires_at: string) =>
    (await api.issueUnder(policy, { expires_at })).license.id;
  const [lapsed, soon, late] = [
    await issue(inDays(-8)),
    await issue(inDays(8)),
    await issue('2090-06-30'),
  ];
  const expected = {
    'expires=next_7_days': [],
    'expires=next_30_days': [soon],
    'expires=last_7_days': [],
    'expires=last_30_days': [lapsed],
    'expires=never': [endless.id],
    'expires_from=2090-06-30': [late],
    'expires_from=2090-06-30&expires_to=2090-06-30': [late],
    'expires_to=2090-06-29': [soon, lapsed],
    [`created_to=${endless.created_at}`]: [endless.id],
    [`created_from=${inDays(1)}`]: [],
  };
  for (const [query, found] of Object.entries(expected))
    expect(ids(await api.data(`GET /licenses?product_id=${product.id}&${query}`)), query).toEqual(
      found,
    );
});
