// What earlier versions wrote. Vendors and their customers keep these for years.
import { openContent, openEnvelope, verifyLicenseFile } from '@licet/sdk';
import { readExchangeFile } from '@licet/sdk/exchange';
import { readLicense } from '@licet/sdk/formats';
import { describe, expect, onTestFinished, test } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { startApi } from '@/e2e/support/api';
import { createEmptyDatabase } from '@/e2e/support/database';
import {
  CONTENT,
  DEVICE,
  macFor,
  NONCE,
  readReleases,
  shippedApp,
} from '@/e2e/support/release-samples';
import { findTokens } from '@/sdk/src/file/find-tokens';
import { verifyManifest } from '@/sdk/src/integrity/verify-manifest';
import { pinKeys, verifyToken } from '@/sdk/src/keys';
import { openAnswer } from '@/sdk/src/transport/open-answer';

describe.each(readReleases())('from version $version', (samples) => {
  const { publicKey, product, licenseKey } = samples;
  const app = { publicKey, product, ...DEVICE, now: new Date(samples.madeAt) };
  const keys = pinKeys(publicKey);

  test('a license file, bare and in its envelope', async () => {
    for (const file of [samples.file, await openEnvelope(samples.envelope, licenseKey)])
      expect(await verifyLicenseFile(file, app)).toMatchObject({
        code: 'VALID',
        license: { licensee: { name: 'Exämple Works' } },
      });
  });

  test('an answer, its grant and a refusal', async () => {
    const open = (text: string) =>
      openAnswer(
        JSON.parse(text),
        { licenseKey, product, keys },
        { operations: ['validateLicense', 'checkLicense'], nonce: NONCE },
      );
    expect(await open(samples.answer)).toMatchObject({ kind: 'granted', data: DEVICE });
    expect(await open(samples.refusal)).toMatchObject({ code: 'DEVICE_NOT_ACTIVATED' });
    expect(await verifyToken(samples.grant, 'grant', keys)).toMatchObject({ claims: DEVICE });
  });

  test("a request, a relay's file and a deactivation", async () => {
    for (const kind of ['request', 'deactivation'])
      expect(await readExchangeFile(samples[kind])).toMatchObject({ kind, claims: { product } });
    const [relay] = findTokens(samples.relay, ['relay']);
    expect(await verifyToken(relay!.jws, 'relay', keys)).toMatchObject({ claims: { seats: 2 } });
  });

  test('an item of protected content', async () => {
    const { bytes } = await openContent(samples.content, { licenseKey, publicKey, product });
    expect(`${Buffer.from(bytes)}`).toBe(CONTENT);
  });

  test('a manifest', async () => {
    const options = { ...samples.manifest, product, dir: shippedApp() };
    expect((await verifyManifest(options)).code).toBe('INTACT');
  });

  test.each<any>(samples.others)('a file in the format $format', async ({ format, file, key }) => {
    const options = { formats: [format], fingerprint: macFor(format), now: app.now, ...key };
    expect((await readLicense(file, options)).code).toBe('VALID');
  });

  test('a backup, whose key then validates with an answer that old apps trust', async () => {
    const [databaseUrl, secret] = [await createEmptyDatabase(), samples.secret];
    const env = { DATABASE_URL: databaseUrl, LICET_SECRET: secret };
    expect(await licetCommand({ env }, 'restore', samples.backup)).toMatchObject({ code: 0 });
    const { server, api } = await startApi({
      databaseUrl,
      secret,
      env: { LICET_ADMIN_TOKEN: samples.adminToken },
    });
    onTestFinished(async () => void (await server.stop()));

    const answer = await api.app(licenseKey)('validate', DEVICE);
    expect(
      await openAnswer(answer, { licenseKey, product, keys }, { operations: ['validateLicense'] }),
    ).toMatchObject({
      kind: 'granted',
      data: { features: [{ code: 'reports' }] },
    });
    expect((await api.data(`GET ${samples.licensePath}`)).total_consumptions).toBe(7);
  });
});
