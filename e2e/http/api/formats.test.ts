import { generateKeyPairSync } from 'node:crypto';
import { readLicense } from '@licet/sdk/formats';
import { OTHER_FORMATS } from '@licet/sdk/formats/writing';
import { afterAll, expect, test } from 'vitest';
import { inDays, startApi } from '@/e2e/support/api';

const { server, api } = await startApi();
afterAll(() => server.stop());

const MAC = 'AA:BB:CC:DD:EE:01';
const issue = (fields = {}) =>
  api.issue({
    license: {
      customer_name: 'Globex',
      customer_email: 'it@globex.example',
      expires_at: inDays(90),
      ...fields,
    },
  });
const macFor = (format: string) => (format.endsWith('json') ? undefined : MAC);
const exported = (path: string, format: string, client = api) =>
  client.send(`POST ${path}/checkout`, { format, fingerprint: macFor(format) });

async function keyOf(productId: string) {
  const [{ id, public_key }] = await api.data(`GET /products/${productId}/format-keys`);
  return public_key ? { publicKey: public_key } : await api.data(`GET /format-keys/${id}/secret`);
}

test.each(OTHER_FORMATS)(
  "a %s export verifies with its own product's key alone, and can be inspected",
  async (format) => {
    const [ours, other] = [await issue(), await issue()];
    const { file } = (await exported(ours.path, format)).data;
    await exported(other.path, format);
    const validWith = async (key: object) =>
      (await readLicense(file, { formats: [format], fingerprint: macFor(format), ...key })).valid;
    expect(await validWith(await keyOf(ours.product.id))).toBe(true);
    expect(await validWith(await keyOf(other.product.id))).toBe(false);
    expect(
      await validWith({ publicKey: (await api.data('GET /system/public-keys'))[0].public_key }),
    ).toBe(false);

    const inspection = await api.data('POST /inspections', { file });
    expect(inspection).toMatchObject({ format, genuine: true, valid: true });
    expect(inspection.contents).toMatch(/globex/i);
  },
);

test('a format that would lift a limit of the license is refused', async () => {
  for (const limit of [
    { domains: ['example.com'] },
    { fingerprint: 'laptop' },
    { starts_at: inDays(5) },
  ])
    expect((await exported((await issue(limit)).path, 'signed-json')).error.fields).toHaveProperty(
      'format',
    );
});

test('the format that holds the key needs more than the right to read', async () => {
  const reader = api.as(
    (await api.data('POST /api-keys', { name: 'Reader', scopes: ['license:read'] })).token,
  );
  const { path, key } = await issue();
  expect((await exported(path, 'rsa-json', reader)).outcome).toBe('403 TOKEN_SCOPE_DENIED');
  expect((await exported(path, 'rsa-json')).data.file).toContain(key);
});

test('an imported key signs what apps in the field already trust', async () => {
  const { path, product } = await issue();
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const private_key = privateKey.export({ format: 'pem', type: 'sec1' });
  const add = (format: string) =>
    api.outcome(`POST /products/${product.id}/format-keys`, { format, private_key });
  expect([await add('rsa-json'), await add('device-token'), await add('device-token')]).toEqual([
    '422 VALIDATION_ERROR',
    '201',
    '409 CONFLICT',
  ]);
  const trusted = {
    formats: ['device-token' as const],
    fingerprint: MAC,
    publicKey: publicKey.export({ format: 'pem', type: 'spki' }) as string,
  };
  expect((await readLicense((await exported(path, 'device-token')).data.file, trusted)).valid).toBe(
    true,
  );
});

test('an inspection says why a file fails', async () => {
  const { path, license } = await issue();
  const { file } = await api.data(`POST ${path}/checkout`, { fingerprint: 'laptop' });
  const inspect = (body: object) => api.data('POST /inspections', body);
  expect(await inspect({ file })).toMatchObject({
    valid: true,
    bound_to: 'laptop',
    license_id: license.id,
  });
  expect(await inspect({ file, fingerprint: 'desktop' })).toMatchObject({
    genuine: true,
    code: 'HARDWARE_MISMATCH',
  });
  expect(await inspect({ file: file.slice(0, -200) })).toMatchObject({
    genuine: false,
    code: 'FILE_TRUNCATED',
  });
  expect(await inspect({ file: 'Dear support' })).toMatchObject({
    genuine: false,
    code: 'FILE_MALFORMED',
  });
  const deep = `{"payload":${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)},"signature":"AA","version":1}`;
  expect((await inspect({ file: deep })).valid).toBe(false);
});
