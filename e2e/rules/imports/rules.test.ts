import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createManagementClient } from '@licet/sdk/management';
import { describe, expect, test } from 'vitest';
import { times } from '@/e2e/support/api';
import { LICET } from '@/e2e/support/server';
import { launch } from '@/e2e/support/program';
import { addVendor } from '@/e2e/support/second-vendor';
import { importScene, KEYS, SAMPLE, SAMPLE_LICENSES, SAMPLE_PATH } from './scene';

const { server, api, product, policy, route, send, stored, empty, validate, pathOf } =
  await importScene();

const counts = (created: number, updated: number, skipped: number) => ({
  created,
  updated,
  skipped,
  errors: [],
});

test('customers keep their keys, which are stored only hashed and sealed', async () => {
  const { data, meta } = await send(SAMPLE);
  expect(data).toEqual(counts(4, 0, 0));
  expect(await Promise.all(KEYS.map((key) => validate(key)))).toEqual([
    '200',
    '200',
    '403 LICENSE_INACTIVE suspended',
    '403 LICENSE_EXPIRED',
  ]);
  expect(await api.data(`GET ${await pathOf(KEYS[0])}/key`)).toEqual({ license_key: KEYS[0] });
  expect(
    JSON.stringify(await server.sql('SELECT * FROM licenses, license_keys, events')),
  ).not.toContain('7QK2');
  expect(await api.data('GET /events?event_type=import.completed')).toMatchObject([
    { request_id: meta.request_id, metadata: { created: 4 } },
  ]);
});

test('a dry run counts and explains, and stores nothing', async () => {
  const { data } = await send(SAMPLE, 'dry_run=true&explain=1');
  expect(data).toMatchObject(counts(4, 0, 0));
  expect(data.reading.columns[3]).toEqual({
    name: 'expires_at',
    field: 'expires_at',
    example: '2097-04-19',
  });
  expect(data.reading.rows[2]).toMatchObject({ row: 4, action: 'create', status: 'suspended' });
  expect(data.reading.rows[3].status).toBe('expired');
  expect([await stored(), await api.all('/customers')]).toEqual([[], []]);
});

test('each bad cell is reported by row and column, and nothing is stored', async () => {
  const bad = [
    '',
    'short,A,a@a.example,,1,active',
    'KEY-0000-0000-0001,A,no address,2030-02-30,1,active',
    'KEY-0000-0000-0002,A,,,2.5,maybe',
    `${KEYS[0].toLowerCase()},A,,,1,active`,
    'KEY-0000-0000-0003,A,,,1,expired',
    ',A,,,1,active',
  ];
  const { status, data } = await send(SAMPLE + bad.join('\n'));
  expect([status, data.created]).toEqual([422, 0]);
  expect(data.errors.map(({ row, column }: any) => `${row} ${column}`)).toEqual([
    '7 license_key',
    '8 expires_at',
    '8 customer_email',
    '9 max_activations',
    '9 status',
    '10 license_key',
    '11 status',
    '12 license_key',
  ]);
  expect([await stored(), await api.all('/customers')]).toEqual([[], []]);
});

describe('importing again', () => {
  test('makes no duplicates, even at the same moment', async () => {
    const answers = await Promise.all(times(3, () => send(SAMPLE)));
    expect(answers.map(({ data }) => data.created).sort()).toEqual([0, 0, 4]);
    expect((await send(SAMPLE)).data).toEqual(counts(0, 0, 4));
    expect(await stored()).toEqual(SAMPLE_LICENSES);
  });

  test('revives nothing that was revoked, suspended, replaced or deleted', async () => {
    await send(SAMPLE);
    await api.data(`POST ${await pathOf(KEYS[0])}/revoke`);
    await api.data(`POST ${await pathOf(KEYS[1])}/replace-key`);
    await api.data(`DELETE ${await pathOf(KEYS[3])}`);
    const { data } = await send(SAMPLE.replace('suspended', 'active'));
    expect(data).toMatchObject(counts(0, 0, 4));
    expect(data.warnings.map(({ row }: any) => row)).toEqual([2, 3, 4, 5]);
    expect(await Promise.all(KEYS.map((key) => validate(key)))).toEqual(
      ['revoked', 'key_replaced', 'suspended', 'deleted'].map(
        (reason) => `403 LICENSE_INACTIVE ${reason}`,
      ),
    );
  });

  test('changes only what the file has columns for, as an edit would', async () => {
    await send(SAMPLE);
    await validate(KEYS[1]);
    const { data } = await send(
      `key,seats,status\n${KEYS[0]},50,\n${KEYS[1]},3,revoked\n${KEYS[3]},5,active`,
    );
    expect(data).toEqual(counts(0, 2, 1));
    const path = await pathOf(KEYS[0]);
    expect(await api.data(`GET ${path}`)).toMatchObject({
      seat_limit: 50,
      entitlement_version: 2,
      expires_at: '2097-04-19T23:59:59.999Z',
      customer_name: 'Sample Freight Ltd',
    });
    expect(await api.data(`GET /events?resource_id=${path.split('/')[2]}`)).toMatchObject([
      { event_type: 'license.updated', metadata: { max_activations: 50, source: 'import' } },
    ]);
    expect(await api.data(`GET ${await pathOf(KEYS[1])}`)).toMatchObject({
      status: 'revoked',
      active_device_count: 0,
    });
  });

  test('with the same idempotency key repeats the answer, but not a refusal', async () => {
    const headers = { 'idempotency-key': 'move-in' };
    expect(await api.outcome(route, 'key\nshort', headers)).toBe('422 VALIDATION_ERROR');
    await api.data(route, SAMPLE, headers);
    expect(await api.data(route, SAMPLE, headers)).toEqual(counts(4, 0, 0));
    expect(await api.outcome(route, `${SAMPLE}\n`, headers)).toBe('409 IDEMPOTENCY_CONFLICT');
  });
});

test("an empty expiry is none, and without that column the policy's duration counts", async () => {
  await send(`key,expiry\n${KEYS[0]},`);
  await send(`key\n${KEYS[1]}`);
  const [never, usual] = (await stored()).map((license) => license[3]);
  expect(never).toBeUndefined();
  expect((Date.parse(usual) - Date.now()) / 86_400_000).toBeCloseTo(30, 1);
});

test('customers are matched by address, and namesakes stay apart', async () => {
  const known = await api.data('POST /customers', { name: 'Globex', email: 'IT@globex.example' });
  const owners = ['Globex Labs,it@globex.example', 'Globex,b@globex.example', 'Globex,', 'globex,'];
  await send(
    ['key,name,email', ...owners.map((owner, index) => `${KEYS[index]},${owner}`)].join('\n'),
  );
  const [first, second, third, fourth] = (await api.all('/licenses')).reverse();
  expect(first).toMatchObject({ customer_id: known.id, customer_name: 'Globex Labs' });
  expect(new Set([known.id, second.customer_id, third.customer_id]).size).toBe(3);
  expect(fourth.customer_id).toBe(third.customer_id);
});

test("another vendor's key, product or policy is refused without a word about them", async () => {
  const theirs = await api.as(await addVendor(server, 'Rival')).issue();
  expect((await send(`key\n${theirs.key}`)).data.errors).toEqual([
    { row: 2, column: 'key', message: 'This key is already in use.' },
  ]);
  expect(await api.outcome(`POST /imports?policy_id=${theirs.policy.id}`, SAMPLE)).toBe(
    '404 NOT_FOUND',
  );
  const named = `key,product,policy\n${KEYS[0]},${theirs.product.id},${theirs.policy.id}`;
  expect((await api.send('POST /imports', named)).data.errors).toMatchObject([
    { column: 'product' },
  ]);
});

test('a token that is confined to products may not import', async () => {
  const { token } = await api.data('POST /api-keys', { name: 'One', product_ids: [product.id] });
  expect(await api.as(token).outcome(route, SAMPLE)).toBe('403 TOKEN_SCOPE_DENIED');
});

test('an export imports again unchanged, here and into an empty server', async () => {
  await send(SAMPLE);
  const { policy: other } = await api.issue({ policy: { license_type: 'perpetual' } });
  for (const customer_name of ['=1+1', "'=1+1", '<b>x</b>', '-"a";b', "'quoted'", 'Total'])
    await api.issueUnder(other, {
      customer_name,
      key: `+${customer_name}-0123456789`,
      starts_at: '2020-01-01',
      maintenance_expires_at: '2031-05-06T07:08:09.010Z',
      fingerprint: '@laptop',
      domains: ['a.example.com', '*.example.org'],
      version_range: '=1.2.3',
      config: { tier: '=gold' },
      metadata: { note: 'two\nlines\u00a0', list: [1, null] },
    });
  await api.data(`POST ${await pathOf(KEYS[1])}/revoke`);

  const exported = async (format: string) => {
    const made = await api.data('POST /reports/exports', { report_kind: 'licenses', format });
    return (await api.send(`GET ~${made.download_url}`)).text;
  };
  const contents = async () =>
    JSON.parse(await exported('json'))
      .rows.map(({ id, created_at, ...row }: any) => row)
      .sort((a: any, b: any) => (a.license_key < b.license_key ? -1 : 1));
  const [file, before] = [await exported('csv'), await contents()];

  expect(await api.data('POST /imports', file)).toMatchObject(counts(0, 0, 11));
  await empty();
  expect(await api.data('POST /imports', file)).toMatchObject(counts(11, 0, 0));
  expect(await contents()).toEqual(before);
});

test('a file of many batches is stored whole, or not at all', async () => {
  const rows = times(
    1500,
    (index) => `BULK-KEY-${String(index).padStart(6, '0')},c${index % 1100}@example.com`,
  );
  const file = ['key,email', ...rows].join('\n');
  expect((await send(`${file}\n${rows[0]}`)).data.errors).toEqual([
    { row: 1502, column: 'key', message: 'Row 2 has the same key.' },
  ]);
  expect((await send(file)).data).toEqual(counts(1500, 0, 0));
  expect(await server.sql('SELECT count(DISTINCT customer_id)::int FROM licenses')).toEqual([
    { count: 1100 },
  ]);
});

test('the management client sends a file', async () => {
  const licet = createManagementClient({ baseUrl: server.url, token: api.token });
  const file = new Blob([SAMPLE]);
  expect(await licet.importLicenses({ file, policy_id: policy.id })).toEqual(counts(4, 0, 0));
});

test('licet import prints the counts, or each fault and the flag that settles it', async () => {
  async function licetImport(...args: string[]) {
    const env = { LICET_URL: server.url, LICET_TOKEN: api.token };
    const program = launch([...LICET, 'import', SAMPLE_PATH, '--policy', policy.id, ...args], {
      env,
    });
    return [await program.exited, program.output()];
  }
  expect(await licetImport('--columns', 'customer_name')).toEqual([
    1,
    expect.stringMatching(/^Row 1.*\(--columns\)\nNothing was imported/),
  ]);
  const refused = join(server.dataDirectory, 'refused.csv');
  mkdirSync(server.dataDirectory, { recursive: true });
  const meanings = ['--values', 'status:suspended=revoked', '--values', 'status:expired=skip'];
  expect(await licetImport('--dry-run', '--refused', refused, ...meanings)).toEqual([
    0,
    expect.stringContaining('2 usable, 0 expired, 1 refused. New customers: 3.'),
  ]);
  expect(readFileSync(refused, 'utf8')).toMatch(
    /\n4,refused,"status is ""suspended""",2VQT,.*\n5,passed_over,/,
  );
  expect(await licetImport()).toEqual([0, '4 created, 0 updated, 0 skipped.\n']);
  expect(await stored()).toEqual(SAMPLE_LICENSES);
});
