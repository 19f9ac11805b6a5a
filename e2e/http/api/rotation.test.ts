import { generateKeyPairSync } from 'node:crypto';
import { LicenseClient, verifyLicenseFile } from '@licet/sdk';
import { pinKeys, verifyToken } from '@licet/sdk/keys';
import { afterAll, expect, test } from 'vitest';
import { Api, startApi, tally, times } from '@/e2e/support/api';
import { startServer } from '@/e2e/support/server';

const { server, api } = await startApi();
const twin = await startServer({ databaseUrl: server.databaseUrl });
afterAll(() => Promise.all([server.stop(), twin.stop()]));

const { key: licenseKey, app, path, product } = await api.issue();
const laptop = { fingerprint: 'laptop' };

const activeKey = async () => (await api.data('GET /signing-keys'))[0];
const freshFile = async () => (await api.send(`GET ${path}/file`)).text;
const fileCode = async (file: string, publicKey: string | string[]) =>
  (await verifyLicenseFile(file, { publicKey, product: product.code })).code;
const online = (publicKey: string | string[]) =>
  new LicenseClient({
    baseUrl: server.url,
    licenseKey,
    publicKey,
    product: product.code,
    ...laptop,
  }).validate();

test('an app that pinned the first key accepts what is signed after two rotations', async () => {
  const first = await activeKey();
  const oldFile = await freshFile();
  const twinApp = (await Api.of(twin)).app(licenseKey);
  await twinApp('validate', laptop);
  await api.data('POST /signing-keys/rotate');
  const third = await api.data('POST /signing-keys/rotate');

  expect(await api.data('GET /system/public-keys')).toMatchObject([
    { kid: third.kid, status: 'active' },
    { status: 'retired' },
    { kid: first.kid, status: 'retired' },
  ]);
  const { signature, data } = await twinApp('validate', { ...laptop, grant: true });
  expect(signature.kid).toBe(third.kid);
  expect(await verifyToken(data.grant, 'grant', pinKeys(first.public_key))).toHaveProperty(
    'claims',
  );
  expect((await online(first.public_key)).valid).toBe(true);
  for (const file of [oldFile, await freshFile()])
    expect(await fileCode(file, first.public_key)).toBe('VALID');
  expect(await fileCode(oldFile, third.public_key)).toBe('UNKNOWN_SIGNING_KEY');

  await api.data(`POST ${path}/suspend`);
  expect((await online(first.public_key)).code).toBe('LICENSE_INACTIVE');
  await api.data(`POST ${path}/reinstate`);
});

test('simultaneous rotations leave one active key and one unbroken chain', async () => {
  const before = await activeKey();
  const clients = [api, await Api.of(twin)];
  expect(
    tally(
      await Promise.all(times(8, (index) => clients[index % 2]!.send('POST /signing-keys/rotate'))),
    ),
  ).toEqual({ 201: 8 });
  const keys = await api.all('/signing-keys');
  expect(keys.filter(({ status }) => status === 'active')).toHaveLength(1);
  expect(await fileCode(await freshFile(), before.public_key)).toBe('VALID');
});

test('a private key is imported in any usual form, once, and is never shown or logged', async () => {
  const forms = [
    (key: any) => key.export({ format: 'pem', type: 'pkcs8' }).replaceAll('\n', '\r\n'),
    (key: any) => key.export({ format: 'pem', type: 'pkcs8' }).replaceAll('\n', '\\n'),
    (key: any) => JSON.stringify(key.export({ format: 'jwk' })),
    (key: any) => key.export({ format: 'jwk' }).d,
    (key: any) =>
      Buffer.concat(
        ['d', 'x'].map((part) => Buffer.from(key.export({ format: 'jwk' })[part], 'base64url')),
      ).toString('hex'),
  ];
  for (const form of forms) {
    const { privateKey, publicKey } = generateKeyPairSync('ed25519');
    const body = { private_key: form(privateKey) };
    await api.data('POST /signing-keys', body);
    expect(
      await fileCode(
        await freshFile(),
        publicKey.export({ format: 'pem', type: 'spki' }) as string,
      ),
    ).toBe('VALID');
    expect(await api.outcome('POST /signing-keys', body)).toBe('409 CONFLICT');
    const told =
      (await api.send('GET /events')).text +
      (await api.send('GET /signing-keys')).text +
      server.output();
    expect(told).not.toContain(JSON.stringify(body.private_key).slice(1, -1));
  }

  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const others = [
    '',
    '{',
    'hunter2',
    privateKey.export({ format: 'pem', type: 'pkcs8' }),
    publicKey.export({ format: 'pem', type: 'spki' }),
  ];
  for (const private_key of others)
    expect(await api.faultyFields('POST /signing-keys', { private_key })).toEqual(['private_key']);
});

test('a compromised key is replaced and unpublished, and a new release refuses what it signed', async () => {
  const older = await activeKey();
  const olderFile = await freshFile();
  const leaked = await api.data('POST /signing-keys/rotate');
  const leakedFile = await freshFile();
  expect(await api.data(`POST /signing-keys/${leaked.id}/compromise`)).toMatchObject({
    status: 'retired',
    compromised_at: expect.any(String),
  });

  const successor = await activeKey();
  expect((await app('validate', laptop)).signature.kid).toBe(successor.kid);
  for (const route of ['GET /system/public-keys', 'GET ~/.well-known/jwks.json'])
    expect((await api.send(route)).text).not.toContain(leaked.kid);
  expect((await online(leaked.public_key)).valid).toBe(true);

  const release = [successor.public_key, `!${leaked.public_key}`, older.public_key];
  expect(await fileCode(leakedFile, release)).toBe('UNKNOWN_SIGNING_KEY');
  for (const file of [olderFile, await freshFile()])
    expect(await fileCode(file, release)).toBe('VALID');
});
