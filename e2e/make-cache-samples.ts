// `npm run samples`: keeps what this version of the SDK leaves on a customer's machine, for
// http/sdk-releases.test.ts. Every key and secret in it is made for that alone.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createActivationRequest, deactivateLicenseFile } from '@licet/sdk/node';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '@/package.json';
import { startServer } from './support/server';
import { RELEASES } from './support/release-samples';
import { CACHES_FILE, installation } from './support/sdk-installation';
import { sellLicense } from './support/sdk-vendor';

test(`the SDK's caches of ${version} are written`, async () => {
  const server = await startServer();
  onTestFinished(async () => void (await server.stop()));
  const { id, licet, options } = await sellLicense(server, {
    policy: { max_activations: 4, allow_offline_activation: true },
  });
  const app = installation(options);

  const verdicts = [
    await app.plainClient().validate(),
    await app.sealedClient().validate(),
    await app.keyring(() => true).add('dongle-1'),
  ];
  expect(verdicts.map(({ code }) => code)).toEqual(['VALID', 'VALID', 'VALID']);
  const [cookie] = (await app.visit()).headers.get('set-cookie')!.split(';');
  await app.append('First edition.');

  const request = await createActivationRequest({ ...app.machine, product: options.product });
  const { file: givenBack } = await licet.exchangeOfflineFile({ id, file: request });
  await deactivateLicenseFile(givenBack, app.machine);

  const samples = {
    options: { ...options, baseUrl: 'https://licenses.example.com' },
    cookie,
    givenBack,
    files: app.files(),
    madeAt: new Date(),
  };
  mkdirSync(join(RELEASES, version), { recursive: true });
  writeFileSync(join(RELEASES, version, CACHES_FILE), `${JSON.stringify(samples, null, 2)}\n`);
});
