import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';

export const SAMPLE_PATH = join(import.meta.dirname, '../../fixtures/licenses.csv');
export const SAMPLE = readFileSync(SAMPLE_PATH, 'utf8');

/** Cut down from other services' layouts, with invented values. */
export const exportOf = (name: string) =>
  readFileSync(join(SAMPLE_PATH, `../exports/${name}.csv`), 'utf8');

export const KEYS = SAMPLE.match(/OLD-[\w-]+/g) as unknown as [string, string, string, string];

/** The sample's licenses, as `stored` gives them. */
export const SAMPLE_LICENSES = [
  ['3NRV', 'Sample Freight Ltd', 'it@freight.example', '2097-04-19T23:59:59.999Z', 25, false],
  ['9XCA', 'Société Exemple', 'achats@exemple.example', '2097-12-31T23:59:59.999Z', 3, false],
  ['2VQT', 'Widgets, Inc.', 'ops@widgets.example', undefined, 1, true],
  ['K4ZR', 'Sample Freight Ltd', 'it@freight.example', '2026-01-15T23:59:59.999Z', 5, false],
];

/** A server with one policy, which is emptied of licenses and customers before each test. */
export async function importScene() {
  const { server, api } = await startInProcess();
  const { product, policy } = await api.issue({
    policy: { duration_days: 30, max_activations: 3 },
  });
  const empty = () =>
    server.sql('DELETE FROM licenses; DELETE FROM license_keys; DELETE FROM customers');
  beforeEach(async () => void (await empty()));

  const route = `POST /imports?product_id=${product.id}&policy_id=${policy.id}`;
  const send = (file: string | Buffer, query = '') =>
    api.send(`${route}&${query.replaceAll(' ', '+')}`, file);
  const stored = async () =>
    (await api.all('/licenses'))
      .reverse()
      .map((license) => [
        license.license_key_last4,
        license.customer_name,
        license.customer_email,
        license.expires_at,
        license.seat_limit,
        license.status === 'suspended',
      ]);
  const validate = async (key: string, device: object = { fingerprint: 'laptop' }) =>
    (await api.app(key)('validate', device)).outcome;
  const licenseOf = async (key: string) => (await api.data(`GET /licenses?q=${key}`))[0];
  const pathOf = async (key: string) => `/licenses/${(await licenseOf(key)).id}`;
  return { server, api, product, policy, route, send, stored, empty, validate, licenseOf, pathOf };
}
