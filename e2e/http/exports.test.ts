import { createHash } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { afterAll, describe, expect, test } from 'vitest';
import { Api, startApi, tally, times } from '@/e2e/support/api';
import { furnish } from '@/e2e/support/example-requests';
import { jobsDone } from '@/e2e/support/jobs';
import { startServer } from '@/e2e/support/server';
import { addVendor } from '@/e2e/support/second-vendor';

const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0' } });
afterAll(() => server.stop());

const { ids: ours } = await furnish(api);
const rival = api.as(await addVendor(server, 'Rival'));
const theirs = await furnish(rival);
await jobsDone(server);
const customer = await api.data('POST /customers', { name: '=1+1' });
const atlas = await api.issue({ features: ['render'], license: { customer_id: customer.id } });
await atlas.app('activate', { fingerprint: 'laptop' });
await atlas.app('consume', { fingerprint: 'laptop', feature_code: 'render', event_id: '@SUM(1)' });
await api.data(`POST ${atlas.path}/usage/reset`, { feature_code: 'render', reset_consumed: true });

const tokenWith = async (fields: object) =>
  api.as((await api.data('POST /api-keys', { name: 'Test', ...fields })).token);

async function exported(body: object, client = api) {
  const made = await client.data('POST /reports/exports', body);
  const download = `GET ~${made.download_url}`;
  return { ...made, download, text: (await client.send(download)).text };
}
const csvRows = (text: string) => parse<Record<string, string>>(text, { columns: true });

test.each([
  'usage-ledger',
  'usage-summary',
  'license-audit',
  'customer-summary',
  'subscription-settlement',
  'activities',
])('an export of %s has the rows of the report', async (report_kind) => {
  const rows = await api.all(
    report_kind === 'activities' ? '/activities' : `/reports/${report_kind}`,
  );
  expect(rows).not.toEqual([]);
  expect(JSON.parse((await exported({ report_kind })).text).rows).toEqual(rows);
  const { text, row_count } = await exported({ report_kind, format: 'csv' });
  expect([csvRows(text).length, row_count]).toEqual([rows.length, rows.length]);
  expect(text).not.toMatch(/(^|,)"?[=@]/m);
});

test('a formula stays text, and a negative number stays a number', async () => {
  const { text } = await exported({ report_kind: 'usage_ledger', format: 'csv' });
  expect(csvRows(text)).toMatchObject([
    { customer_name: "'=1+1", amount: '-1' },
    { event_id: "'@SUM(1)" },
    { kind: 'adjustment' },
  ]);
});

test('an export never changes, and another process serves it', async () => {
  const { id, digest, byte_count } = await exported({ report_kind: 'licenses', format: 'csv' });
  await api.issueUnder(atlas.policy);
  const { databaseUrl, secret } = server;
  const second = await startServer({ databaseUrl, secret });
  try {
    const response = await fetch(`${second.url}/api/v1/reports/exports/${id}/download`, {
      headers: { authorization: `Bearer ${api.token}` },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(digest);
    expect(bytes.length).toBe(byte_count);
    expect(response.headers.get('content-disposition')).toMatch(/^attachment; .*licenses-.*\.csv/);
    expect(
      await (await Api.of(second)).as(api.token).data(`GET /reports/exports/${id}`),
    ).toMatchObject({ digest, status: 'completed' });
  } finally {
    await second.stop();
  }
});

test('a report longer than one batch is exported whole', async () => {
  const { license } = await api.issue();
  await server.sql(
    `INSERT INTO usage_entries (id, vendor_id, license_id, feature_code, kind, amount)
     SELECT 'use_' || lpad(n::text, 26, '0'), vendor_id, id, 'bulk', 'consume', n
     FROM licenses, generate_series(1, 1201) n WHERE id = $1`,
    [license.id],
  );
  const { text } = await exported({
    report_kind: 'usage-ledger',
    filters: { feature_code: 'bulk' },
  });
  expect(JSON.parse(text).rows.map(({ amount }: any) => amount)).toEqual(
    Array.from({ length: 1201 }, (_, index) => 1201 - index),
  );
});

test('more exports at once than there are connections all succeed', async () => {
  const asked = times(24, () => api.send('POST /reports/exports', { report_kind: 'activities' }));
  expect(tally(await Promise.all(asked))).toEqual({ 201: 24 });
});

test('a bad filter or format is named', async () => {
  const refusal = async (body: object) => (await api.send('POST /reports/exports', body)).error;
  expect(await refusal({ report_kind: 'licenses', filters: { colour: 'red' } })).toMatchObject({
    fields: { filters: ['Unknown field "colour".'] },
  });
  expect((await refusal({ report_kind: 'complete', format: 'csv' })).fields).toEqual({
    format: ['This export is JSON only.'],
  });
});

describe('an export of licenses', () => {
  const selection = { report_kind: 'licenses', filters: { ids: [atlas.license.id] } };

  test('has a selection, or what the list has for the same filters', async () => {
    const foreign = { ids: [atlas.license.id, (await rival.issue()).license.id] };
    for (const filters of [foreign, { q: '=1+1', status: 'active' }])
      expect(JSON.parse((await exported({ ...selection, filters })).text).rows).toMatchObject([
        { license_key: atlas.key, product: atlas.product.code, customer_name: '=1+1' },
      ]);
  });

  test('has keys only for those who may reveal them, and never stores one in the clear', async () => {
    const analyst = await tokenWith({ scopes: ['report:export'] });
    const without = await exported(selection, analyst);
    expect(without.holds_keys).toBe(false);
    expect(without.text).not.toContain(atlas.key);

    const withKeys = await exported(selection);
    expect((await analyst.send(withKeys.download)).error.detail).toBe('license:write');
    expect(JSON.stringify(await server.sql('SELECT * FROM export_chunks'))).not.toContain(
      atlas.key,
    );
  });

  test('stays within the products of a confined token', async () => {
    const confined = await tokenWith({ product_ids: [ours.product_id] });
    const { text, id } = await exported({ report_kind: 'licenses' }, confined);
    expect(JSON.parse(text).rows).toMatchObject([{ id: ours.license_id }]);
    expect(await confined.all('/reports/exports')).toMatchObject([{ id }]);
    expect(await confined.outcome((await exported(selection)).download)).toBe('404 NOT_FOUND');
  });
});

describe('the complete export', () => {
  test("has every table, a later one too, and nothing secret or another vendor's", async () => {
    await server.sql(
      `CREATE TABLE later AS SELECT id AS vendor_id, 'kept' AS note, 'hush' AS sealed_thing,
         'hush' AS code_hash FROM vendors`,
    );
    const { text } = await exported({ report_kind: 'complete' });
    const { rows } = JSON.parse(text);
    const rowsOf = (table: string) => rows.filter((row: any) => row.table === table);

    expect(rowsOf('later')).toEqual([
      { table: 'later', row: { vendor_id: rowsOf('vendors')[0].row.id, note: 'kept' } },
    ]);
    for (const table of ['products', 'devices', 'leases', 'orders', 'signing_keys', 'events'])
      expect(rowsOf(table), table).not.toEqual([]);
    expect(text).toContain(atlas.key);

    const secrets = await server.sql(
      `SELECT token_hash AS value FROM api_keys UNION SELECT token_hash FROM leases
       UNION SELECT sealed_private_key FROM signing_keys UNION SELECT key_hash FROM license_keys
       UNION SELECT sealed_key FROM licenses UNION SELECT wrapped_data_key FROM deployment`,
    );
    for (const value of [...secrets.map(({ value }) => value), ...Object.values(theirs.ids)])
      expect(text.includes(value), value).toBe(false);
  });

  test('is for an admin of every product', async () => {
    const { download } = await exported({ report_kind: 'complete' });
    const writer = await tokenWith({ scopes: ['report:export', 'license:write'] });
    const confined = await tokenWith({ product_ids: [ours.product_id] });
    for (const client of [writer, confined])
      expect(await client.outcome('POST /reports/exports', { report_kind: 'complete' })).toBe(
        '403 TOKEN_SCOPE_DENIED',
      );
    expect(await writer.outcome(download)).toBe('403 TOKEN_SCOPE_DENIED');
  });
});
