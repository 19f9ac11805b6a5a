import { expect, test } from 'vitest';
import { VECTORS } from '../test/make-vectors';
import { openEnvelope, verifyLicenseFile } from '.';
import { keyDigest, pinKeys } from './keys';
import { openAnswer } from './transport/open-answer';

const { public_key: publicKey, license_key, files, request } = VECTORS;

test('the published vectors are these', async () => {
  await expect(`${JSON.stringify(VECTORS, null, 2)}\n`).toMatchFileSnapshot(
    '../../docs/test-vectors.json',
  );
});

test.each(VECTORS.file_cases)('the file $file is $code', async ({ file, now, code, ...app }) => {
  expect(
    (await verifyLicenseFile(files[file], { ...app, publicKey, now: new Date(now) })).code,
  ).toBe(code);
});

test.each(VECTORS.answers)('an answer $about', async ({ body, trusted }) => {
  const asker = {
    licenseKey: license_key.typed,
    product: request.product,
    keys: pinKeys(publicKey),
  };
  const { kind } = await openAnswer(JSON.parse(body), asker, {
    ...request,
    operations: ['validateLicense'],
  });
  expect(kind).toBe(trusted ? 'granted' : 'untrusted');
});

test('the key digest and the envelope', async () => {
  expect(await keyDigest(license_key.typed)).toBe(license_key.digest);
  expect(await openEnvelope(VECTORS.envelope, license_key.typed)).toBe(files.perpetual);
});
