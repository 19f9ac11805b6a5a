// `npm run samples`: keeps a backup and one of each signed format of this version, for
// http/releases.test.ts. Every key and secret in them is made for that alone.
import { generateKeyPairSync } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDeactivation, writeRequest } from '@licet/sdk/exchange';
import { OTHER_FORMATS } from '@licet/sdk/formats/writing';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '@/package.json';
import { TOKEN_TYPES } from '@/sdk/src/core/signed-formats';
import { signManifest } from '@/sdk/src/integrity/sign-manifest';
import { licetCommand } from './support/admin';
import { type Api, inDays, startApi } from './support/api';
import { newMachine } from './support/machine';
import { CONTENT, DEVICE, macFor, NONCE, RELEASES, shippedApp } from './support/release-samples';

const LICENSEE = { customer_name: 'Exämple Works', customer_email: 'it@example.com' };

type Issued = Awaited<ReturnType<Api['issue']>>;

async function otherFormats(api: Api, { path, product }: Issued) {
  const samples = [];
  for (const format of OTHER_FORMATS) {
    const fingerprint = macFor(format);
    const { file } = await api.data(`POST ${path}/checkout`, { format, fingerprint });
    const keys = await api.data(`GET /products/${product.id}/format-keys`);
    const { id, public_key } = keys.find((key: any) => key.format === format);
    const key = public_key
      ? { publicKey: public_key }
      : await api.data(`GET /format-keys/${id}/secret`);
    samples.push({ format, file, key });
  }
  return samples;
}

async function airGapFiles(api: Api, { path, product, license }: Issued) {
  const machine = await newMachine();
  const request = writeRequest(
    { product: product.code, fingerprint: 'site', floating_seats: 2 },
    machine,
  );
  const { file: relay } = await api.data(`POST ${path}/offline-files`, { file: request });
  const claims = JSON.parse(`${Buffer.from(relay.split('-----')[2].split('.')[1], 'base64url')}`);
  const deactivation = writeDeactivation(
    { product: product.code, license_id: license.id, activation_id: claims.activation.id },
    machine,
  );
  return { request, relay, deactivation };
}

async function manifestOf(product: string) {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519', {
    publicKeyEncoding: { format: 'pem', type: 'spki' },
    privateKeyEncoding: { format: 'pem', type: 'pkcs8' },
  });
  return { publicKey, manifest: await signManifest({ dir: shippedApp(), privateKey, product }) };
}

test(`the samples of ${version} are written`, async () => {
  const { server, api } = await startApi();
  onTestFinished(async () => void (await server.stop()));
  // What follows is signed with the second key, and has to be trusted on the word of the first.
  const [{ public_key: publicKey }] = await api.data('GET /system/public-keys');
  await api.data('POST /signing-keys/rotate', {});

  const issued = await api.issue({
    policy: { max_floating_users: 5 },
    license: { ...LICENSEE, expires_at: inDays(36_000) },
    features: ['reports'],
  });
  const { app, path, product, key } = issued;
  await app('activate', DEVICE);
  await app('consume', { ...DEVICE, feature_code: 'reports', event_id: 'first', amount: 7 });
  const asked = { nonce: NONCE, product: product.code };

  await api.data(`POST /products/${product.id}/content?path=rules.txt`, Buffer.from(CONTENT));
  const answer = await app('validate', { ...asked, ...DEVICE, grant: true });

  const samples = {
    secret: server.secret,
    adminToken: server.adminToken,
    publicKey,
    product: product.code,
    licenseKey: key,
    licensePath: path,
    file: (await api.send(`GET ${path}/file`)).text,
    answer: answer.text,
    grant: answer.data.grant,
    content: (await app('content', DEVICE)).data.content[0],
    refusal: (await app('check', { ...asked, fingerprint: 'stranger' })).text,
    envelope: (await app('offline', DEVICE)).data,
    ...(await airGapFiles(api, issued)),
    manifest: await manifestOf(product.code),
    others: await otherFormats(
      api,
      await api.issue({ license: { ...LICENSEE, expires_at: inDays(365) } }),
    ),
    madeAt: new Date(),
  };

  expect(Object.keys(samples)).toEqual(expect.arrayContaining(Object.keys(TOKEN_TYPES)));

  const folder = join(RELEASES, version);
  rmSync(join(folder, 'licet.backup'), { force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'samples.json'), `${JSON.stringify(samples, null, 2)}\n`);
  expect(await licetCommand(server, 'backup', join(folder, 'licet.backup'))).toMatchObject({
    code: 0,
  });
});
