// Walks the declarations, and tries every bad value in every field of every operation.
import { afterAll, describe, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { EVENT_COUNT } from '@/e2e/support/example-integrations';
import { bodyOf, furnish, MANAGEMENT, routeOf, RUNTIME } from '@/e2e/support/example-requests';
import type { Endpoint } from '@/lib/api/endpoint';

const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0', LICET_LOG_LEVEL: 'warn' } });
afterAll(() => server.stop());
const furniture = await furnish(api);

/** As JSON text, since some of these cannot be written any other way. No field takes any of them. */
const NEVER = [
  '"a\\u0000b"',
  '"\\ud800"',
  '1e999',
  '9007199254740993',
  '-1',
  '0.5',
  '[[]]',
  '["\\u0000"]',
  '{"\\udc00":"a"}',
  '{"__proto__":"a"}',
  `{"a":"${'x'.repeat(70_000)}"}`,
  `${'{"a":'.repeat(33)}1${'}'.repeat(33)}`,
  `${'['.repeat(100_000)}${']'.repeat(100_000)}`,
];
/** Too long for any field but the one that holds a file's text. */
const LONG_TEXT = `"${'x'.repeat(20_000)}"`;
const BAD_TIMES = [
  '2030-02-30',
  '2030-01-01T25:00:00Z',
  '2030-01-01T00:00:00',
  '0000-01-01',
  '9999-12-31T23:59:59-10:00',
  'soon',
];
const isTime = (field: string) =>
  /_(at|start|end|before|after)$|^datetime/.test(field) && field !== 'cancel_at_period_end';

function send(endpoint: Endpoint, body: unknown) {
  if (endpoint.kind === 'runtime') return furniture.app(endpoint.path.split('/license/')[1]!, body);
  return api.send(routeOf(endpoint, furniture.ids), body);
}

const stored = () =>
  server.sql(`SELECT (${EVENT_COUNT}) AS events, (SELECT count(*) FROM idempotency_keys) AS keys`);

describe.each(
  [...MANAGEMENT, ...RUNTIME].filter(({ method, upload }) => method !== 'GET' && !upload),
)('$id', (endpoint) => {
  const good = bodyOf(endpoint, furniture)!;

  test('names a bad field, and stores nothing', async () => {
    const before = await stored();
    for (const field of Object.keys(endpoint.body!.shape))
      for (const bad of [
        ...NEVER,
        ...(field === 'file' ? [] : [LONG_TEXT]),
        ...(isTime(field) ? BAD_TIMES.map((time) => `"${time}"`) : []),
      ]) {
        const body = JSON.stringify({ ...good, [field]: 'BAD' }).replace('"BAD"', bad);
        const { outcome, error } = await send(endpoint, body);
        expect(
          [outcome, Object.keys(error?.fields ?? {})],
          `${field}: ${bad.slice(0, 40)}`,
        ).toEqual(['422 VALIDATION_ERROR', [field]]);
      }
    expect(await stored()).toEqual(before);
  });

  test('refuses an unknown field, and a body that is not a JSON object', async () => {
    const { outcome, error } = await send(endpoint, { ...good, colour: 'red' });
    expect([outcome, error.message]).toEqual(['400 INVALID_REQUEST', 'Unknown field "colour".']);
    for (const body of [
      '{"a":',
      '[]',
      'null',
      '"text"',
      '{"constructor":1}',
      Buffer.from('{"\xff":1}', 'latin1'),
    ])
      expect((await send(endpoint, body)).outcome).toBe('400 INVALID_REQUEST');
  });
});

test.each(MANAGEMENT.filter(({ method }) => method === 'GET'))(
  '$id names a bad query parameter',
  async (endpoint) => {
    const route = routeOf(endpoint, furniture.ids);
    for (const field of [...Object.keys(endpoint.query!.shape), 'colour']) {
      const numeric = ['limit', 'cursor', 'after'].includes(field)
        ? ['-1', '1.5', 'NaN', '1e999']
        : [];
      for (const bad of [
        'a%00b',
        'x'.repeat(5000),
        ...numeric,
        ...(isTime(field) ? BAD_TIMES : []),
      ]) {
        const { outcome, error } = await api.send(`${route}?${field}=${bad}`);
        expect([outcome, error?.message], `${field}=${bad.slice(0, 40)}`).toEqual([
          '400 INVALID_QUERY',
          expect.stringContaining(field),
        ]);
      }
    }
  },
);

test('an id that cannot be one is not found', async () => {
  for (const id of ['%00', '%ff', '%', 'x'.repeat(5000), "1'%20OR%201=1"])
    expect(await api.outcome(`GET /licenses/${id}`)).toBe('404 NOT_FOUND');
});

test('the largest values that the limits allow are stored', async () => {
  const noise = (length: number) =>
    Array.from({ length }, () =>
      String.fromCodePoint(0x4e00 + Math.floor(Math.random() * 20_000)),
    ).join('');
  const metadata = JSON.parse(`${'{"a":'.repeat(32)}"${'x'.repeat(60_000)}"${'}'.repeat(32)}`);
  const product = await api.data('POST /products', {
    name: noise(255),
    code: noise(128),
    metadata,
  });
  await api.data(`POST /products/${product.id}/orders`, {
    external_system: noise(128),
    external_id: noise(255),
    status: 'paid',
  });
  const policy = await api.data(`POST /products/${product.id}/policies`, {
    name: 'Longest',
    type: 'trial',
    max_activations: 1e9,
    grace_period_days: 36_500,
    offline_grace_days: 36_500,
  });
  const { app, path } = await api.issueUnder(policy, { expires_at: '9999-12-31', metadata });
  const label = () => crypto.getRandomValues(Buffer.alloc(189)).toString('base64');
  const container = {
    is_container: true,
    container_id: label(),
    cluster_id: label(),
    namespace: label(),
    pod_name: label(),
  };
  for (const binding of [{ fingerprint: noise(512), app_version: '9'.repeat(255) }, container])
    expect((await app('activate', binding)).outcome).toBe('200');
  expect(await api.outcome(`POST ${path}/renew`, { extend_by_days: 36_500 })).toBe('200');
  expect(await api.outcome(`GET ${path}/file`)).toBe('200');
});

test('a body saved with a byte order mark reads like a clean one', async () => {
  expect(await api.outcome('POST /customers', '\ufeff{"name":"Globex"}\r\n')).toBe('201');
});
