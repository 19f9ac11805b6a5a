// The customer holds the relay's key, and can sign anything with it.
import { expect, test } from 'vitest';
import { DAY, issue } from '../../test/air-gapped-site';
import { LICENSE_KEY, relaySite } from '../../test/relay-site';
import { memoryStore } from '..';
import { generateKeyPair } from '../issuer';
import { keyDigest } from '../keys';
import { machineKey } from '../node/machine/key';

const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
const OTHER_KEY = 'ATLAS-OTHER-KEY00';

/** A client whose relay rewrites a real lease, and signs it again. */
async function clientOfRogue(rewrite, options = {}, voucher?) {
  const site = await relaySite(1, { duration_days: 5 });
  const { url } = await site.start();
  const signer = await machineKey(site.host);
  async function rogue(_, init) {
    const headers = { authorization: `License ${LICENSE_KEY}` };
    const body = JSON.stringify({ ...JSON.parse(init.body), product: 'atlas' });
    const answer = await (
      await fetch(`${url}/api/v1/license/floating/checkout`, { ...init, headers, body })
    ).json();
    const data = { ...answer.data, ...rewrite(answer.data) };
    const signature = {
      ...signer.signAnswer(JSON.stringify(data)),
      relay: voucher ?? answer.signature.relay,
    };
    return Response.json({ data, signature });
  }
  return site.client(url, 'desk-1', { fetch: rogue, ...options });
}

test('a lease that is signed again as it was is believed', async () => {
  expect((await (await clientOfRogue(() => ({}))).checkout()).isValid).toBe(true);
});

test.each([
  [
    'more features',
    ({ license }) => ({ license: { ...license, features: [{ code: 'all', enabled: true }] } }),
    {},
    'other terms',
  ],
  ['other config', () => ({ config: { region: 'us' } }), {}, 'other terms'],
  ['another product', () => ({ product_code: 'other' }), { product: 'other' }, 'other terms'],
  ['a longer lease', () => ({ lease_expires_at: inDays(1) }), {}, 'outside'],
  [
    'a lease with no end',
    () => ({ lease_expires_at: undefined, offline_until: inDays(99) }),
    {},
    'outside',
  ],
  [
    'a time before the file',
    () => ({ issued_at: inDays(-9), lease_expires_at: inDays(-8.999) }),
    {},
    'outside',
  ],
  [
    'a frozen time after the file has ended',
    () => ({}),
    { now: () => new Date(inDays(6)) },
    'outside',
  ],
])('%s is not', async (_, rewrite, options, cause) => {
  await expect((await clientOfRogue(rewrite, options)).checkout()).rejects.toMatchObject({
    code: 'INVALID_SIGNATURE',
    message: expect.stringContaining(cause),
  });
});

test('nor is a lease of another license', async () => {
  const key_digest = await keyDigest(OTHER_KEY);
  const client = await clientOfRogue(() => ({ key_digest }), { licenseKey: OTHER_KEY });
  await expect(client.checkout()).rejects.toThrow('another license');
});

test('nor a validation', async () => {
  const client = await clientOfRogue(() => ({
    operation: 'validateLicense',
    next_check_at: inDays(1),
  }));
  expect(await client.validate()).toMatchObject({
    valid: false,
    message: expect.stringContaining('anything but floating seats'),
  });
});

test("nor a relay with another vendor's file, or with an ordinary license", async () => {
  const license = (await issue()).split('-----')[2]!.replace(/\s/g, '');
  const { publicKey } = await generateKeyPair();
  for (const client of [
    await clientOfRogue(() => ({}), { publicKey }),
    await clientOfRogue(() => ({}), {}, license),
  ]) {
    await expect(client.checkout()).rejects.toThrow('does not trust');
  }
});

test("a relay's refusal is not kept as the vendor's word on the license", async () => {
  const store = memoryStore();
  const client = await clientOfRogue(
    () => ({ code: 'LICENSE_EXPIRED', message: 'No.', product: 'atlas' }),
    { store },
  );
  await expect(client.checkout()).rejects.toMatchObject({ code: 'LICENSE_EXPIRED' });
  expect([...(await store.keys())]).toEqual([]);
});
