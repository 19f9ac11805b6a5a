// Answers that no server gives. What a real one says is tested in e2e/http.
import { expect, test } from 'vitest';
import { createTestVendor } from '../../test/test-vendor';
import { keyDigest, pinKeys } from '../keys';
import { apiRoot, reopenAnswer, sendRuntimeRequest } from '.';

const vendor = await createTestVendor();
const asker = { licenseKey: 'ATLAS-12345', product: 'atlas', keys: pinKeys(vendor.publicKey) };
const addressed = {
  operation: 'validateLicense',
  key_digest: await keyDigest(asker.licenseKey),
  fingerprint: 'host-1',
};
const granted = { ...addressed, product_id: 'prod_1', product_code: 'atlas' };
const refused = { ...addressed, product: 'atlas', code: 'LICENSE_INACTIVE', message: 'Suspended.' };

const send = (fetch, more = {}) =>
  sendRuntimeRequest(
    { ...asker, baseUrl: 'https://licenses.example.com', fetch, ...more },
    { operation: 'validateLicense', body: { fingerprint: 'host-1' } },
  );

const answering =
  (field, content, signer = vendor) =>
  async (_, { body }) => {
    const signed = { nonce: JSON.parse(body).nonce, ...content };
    return Response.json({ [field]: signed, signature: await signer.signature(signed) });
  };

test.each([
  [{ operation: 'deactivateLicense' }, 'operation'],
  [{ nonce: 'earlier' }, 'request'],
  [{ nonce: undefined }, 'request'],
  [{ key_digest: await keyDigest('ATLAS-67890') }, 'license key'],
  [{ product: 'other', product_code: 'other' }, 'product'],
  [{ fingerprint: 'host-2' }, 'device'],
])('a genuine answer with %j is untrusted', async (change, other) => {
  const untrusted = { kind: 'untrusted', message: expect.stringContaining(`another ${other}`) };
  expect(await send(answering('data', { ...granted, ...change }))).toMatchObject(untrusted);
  expect(await send(answering('error', { ...refused, ...change }))).toMatchObject(untrusted);
});

test('a refusal that is moved into `data` is still a refusal', async () => {
  expect(await send(answering('data', refused))).toMatchObject({
    kind: 'refused',
    code: 'LICENSE_INACTIVE',
  });
});

test('an answer signed after two rotations is granted, and its proof opens again', async () => {
  const outcome = await send(answering('data', granted, await (await vendor.rotate()).rotate()));
  const expected = { operations: ['validateLicense'], fingerprint: 'host-1' };
  expect(await reopenAnswer(outcome.proof, asker, expected)).toMatchObject({
    kind: 'granted',
    data: granted,
  });
  for (const damaged of [
    undefined,
    'null',
    outcome.proof.slice(0, -9),
    outcome.proof.replace('prod_1', 'prod_2'),
  ]) {
    expect(await reopenAnswer(damaged, asker, expected)).toBeUndefined();
  }
});

test('a fetch that ignores its signal still times out', async () => {
  const { kind, message } = await send(() => new Promise(() => {}), { timeoutMs: 10 });
  expect([kind, message]).toEqual(['unreachable', expect.stringContaining('within 10 ms')]);
});

test('an endless answer is cut off', async () => {
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)) });
  expect((await send(async () => new Response(endless))).message).toContain('larger than 4 MiB');
});

test('Retry-After may be a date', async () => {
  const headers = {
    'retry-after': new Date(Date.now() + 3_600_000).toUTCString(),
    'x-request-id': 'req_1',
  };
  const outcome = await send(async () => new Response('', { status: 503, headers }));
  expect(outcome).toMatchObject({ kind: 'unreachable', httpStatus: 503, requestId: 'req_1' });
  expect(outcome.retryAfter).toBeCloseTo(3600, -2);
});

test.each(['', '/', '/api/v1', '/api/v1/', '/?from=mail'])('a base URL may end in %j', (end) => {
  expect(apiRoot(`https://example.com/licet${end}`)).toBe('https://example.com/licet/api/v1');
});
