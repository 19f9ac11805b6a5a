import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createTestVendor } from '../../test/test-vendor';
import { TOKEN_TYPES } from '../core';
import { findSigningKey, keyId, pinKeys, verifyToken } from '.';

const first = await createTestVendor();
const second = await first.rotate();
const third = await second.rotate();
const stranger = await createTestVendor();

describe('pinKeys', () => {
  const raw = Buffer.from(first.rawKey);
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: raw.toString('base64url') };
  const key = createPublicKey({ key: jwk, format: 'jwk' });
  const pem = key.export({ type: 'spki', format: 'pem' }).toString();

  test.each(
    Object.entries({
      base64: first.publicKey,
      base64url: jwk.x,
      'quoted, with a line break': `"${first.publicKey}"\r\n`,
      hex: raw.toString('hex').toUpperCase(),
      PEM: pem,
      'PEM with literal \\n': pem.replaceAll('\n', '\\n'),
      'PEM on one line': pem.replaceAll('\n', ' '),
      'SPKI in base64': key.export({ type: 'spki', format: 'der' }).toString('base64'),
      JWK: jwk,
      'JWK as JSON': JSON.stringify(jwk),
      'JWK set': { keys: [jwk] },
    }),
  )('reads %s', (_, input) => expect([...pinKeys(input)]).toEqual([first.rawKey]));

  test.each([
    [[jwk, second.publicKey]],
    [`${first.publicKey}, ${second.publicKey}`],
    [pem + second.publicKey],
    [JSON.stringify([pem, second.publicKey])],
  ])('reads a list (%#)', (input) =>
    expect([...pinKeys(input)]).toEqual([first.rawKey, second.rawKey]),
  );

  test.each([[`${second.publicKey},!${first.publicKey}`], [[`!${pem}`, second.publicKey, jwk]]])(
    'distrusts a key after a !, even if it is also pinned (%#)',
    (input) =>
      expect([[...pinKeys(input)], pinKeys(input).distrusted]).toEqual([
        [second.rawKey],
        [first.rawKey],
      ]),
  );

  const { privateKey } = generateKeyPairSync('ed25519');
  const otherCurve = generateKeyPairSync('x25519').publicKey;

  test.each([
    [undefined, /is missing/],
    [[], /is missing/],
    [' ', /is missing/],
    [`${first.publicKey},!${first.publicKey}`, /is missing/],
    [`${first.publicKey},!`, /not an Ed25519 public key/],
    [first.publicKey.slice(0, 40), /not an Ed25519 public key/],
    ['{"kty":', /not an Ed25519 public key/],
    [7, /not an Ed25519 public key/],
    [otherCurve.export({ type: 'spki', format: 'pem' }), /not an Ed25519 public key/],
    [otherCurve.export({ format: 'jwk' }), /not an Ed25519 public key/],
    [privateKey.export({ type: 'pkcs8', format: 'pem' }), /is a private key/],
    [privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64'), /is a private key/],
    [privateKey.export({ format: 'jwk' }), /is a private key/],
  ])('names what is wrong (%#)', (input, message) => expect(() => pinKeys(input)).toThrow(message));
});

describe('the key chain', () => {
  const fault = async (signer, ...pinned) => {
    const token = await signer.token(TOKEN_TYPES.file, { v: 1 });
    return (await verifyToken(token, 'file', pinKeys(pinned.map(({ publicKey }) => publicKey))))
      .fault;
  };

  test('leads from any earlier key to the signing one', async () => {
    for (const pinned of [first, second, third])
      expect(await fault(third, stranger, pinned)).toBeUndefined();
  });

  test('does not run backward', async () => {
    expect(await fault(first, second)).toBe('unknown_key');
    expect(await fault(second, third)).toBe('unknown_key');
  });

  test("is no use to a stranger, with the vendor's links or their own", async () => {
    const thief = await stranger.rotate();
    const [own, borrowed] = [(await thief.signature({})).chain, (await third.signature({})).chain];
    const kid = await keyId(thief.rawKey);
    for (const chain of [
      own,
      [...borrowed, ...own],
      [...own, ...borrowed],
      [null, 7, ''],
      'text',
    ]) {
      expect(await findSigningKey(pinKeys(first.publicKey), { kid, chain })).toBeUndefined();
    }
  });

  test('stops at a distrusted key, and goes on from a later one that is pinned', async () => {
    const leaked = { publicKey: `!${second.publicKey}` };
    const [thiefs, fourth] = [await second.rotate(), await third.rotate()];
    const faults = [first, second, thiefs, third, fourth].map((signer) =>
      fault(signer, first, leaked, third),
    );
    expect(await Promise.all(faults)).toEqual([
      undefined,
      'unknown_key',
      'unknown_key',
      undefined,
      undefined,
    ]);
    expect(await fault(third, first, leaked)).toBe('unknown_key');
  });

  test('is broken by a missing link', async () => {
    const { kid, chain } = await third.signature({});
    expect(await findSigningKey(pinKeys(first.publicKey), { kid, chain })).toEqual(third.rawKey);
    expect(
      await findSigningKey(pinKeys(first.publicKey), { kid, chain: chain.slice(1) }),
    ).toBeUndefined();
  });
});
