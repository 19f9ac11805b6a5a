import { createDecipheriv, hkdfSync } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { issue, vendorKeys } from '../../test/air-gapped-site';
import { junk, mutationsOf, seeded } from '../../test/mutations';
import { PASSED_ON } from '../../test/passed-on';
import { wrapLicenseFile } from '../core';
import { generateKeyPair } from '../issuer';
import { createSigner } from '../signing/create-signer';
import { openEnvelope, readExchangeFile, sealEnvelope, writeDeactivation, writeRequest } from '.';

const machine = await createSigner((await generateKeyPair()).privateKey);
const place = { product: 'atlas', hostname: 'prüfstand-4' };
const CONTENTS = {
  request: { ...place, fingerprint: 'box-1', is_vm: false, floating_seats: 5 },
  deactivation: { ...place, license_id: 'lic_1', activation_id: 'act_1' },
};
const FILES = {
  request: writeRequest(CONTENTS.request, machine),
  deactivation: writeDeactivation(CONTENTS.deactivation, machine),
};

const fault = (code, words) => ({ kind: 'fault', code, message: expect.stringContaining(words) });

describe.each(['request', 'deactivation'] as const)('%s', (kind) => {
  const file = FILES[kind];
  const expected = {
    kind,
    claims: { ...CONTENTS[kind], v: 1, iat: expect.any(Number), key: machine.publicKey },
  };

  test.each(Object.entries(PASSED_ON))('is read %s', async (_, passOn) => {
    expect(await readExchangeFile(passOn(file))).toEqual(expected);
  });

  test('says that it is cut off', async () => {
    expect(await readExchangeFile(file.slice(0, -90))).toEqual(fault('FILE_TRUNCATED', 'cut off'));
  });

  test('fuzz: no edit makes it throw, or changes what it says', async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(mutationsOf(file), junk), async (edited: any) => {
        const reading = await readExchangeFile(edited);
        if (reading.kind !== 'fault') expect(reading).toEqual(expected);
      }),
      seeded(300),
    );
  });
});

function signed(change, signer = machine) {
  const claims = { ...CONTENTS.request, v: 1, iat: 1, key: machine.publicKey, ...change };
  return readExchangeFile(wrapLicenseFile(signer.signToken('request', claims), [], 'request'));
}

test("cannot be signed in another machine's name", async () => {
  expect(await signed({}, await createSigner(vendorKeys.privateKey))).toEqual(
    fault('INVALID_SIGNATURE', 'edited'),
  );
});

test.each([
  ['fingerprint', null],
  ['fingerprint', 'x'.repeat(513)],
  ['hostname', 'a\0b'],
  ['product', { $ne: '' }],
  ['floating_seats', -1],
  ['floating_seats', 1.5],
  ['iat', 1e18],
])('anybody can sign one, so a wrong %s is named', async (field, value) => {
  expect(await signed({ [field]: value })).toEqual(fault('FILE_MALFORMED', `"${field}"`));
});

test('one file that is quoted twice is read, and two different ones are not', async () => {
  expect((await readExchangeFile(FILES.request.repeat(2))).kind).toBe('request');
  expect(await readExchangeFile(FILES.request + FILES.deactivation)).toEqual(
    fault('FILE_MALFORMED', '2 different'),
  );
});

test('names what was given in its place', async () => {
  expect(await readExchangeFile(await issue())).toEqual(
    fault('FILE_MALFORMED', 'is a license file'),
  );
  expect(await readExchangeFile('x'.repeat(2 ** 20 + 1))).toEqual(fault('FILE_MALFORMED', '1 MiB'));
  expect(await readExchangeFile('')).toEqual(fault('LICENSE_MISSING', 'empty'));
});

describe('the envelope', async () => {
  const envelope = await sealEnvelope('the file', 'ABCDE-01234', 'kid');

  test('is AES-256-GCM under the HKDF of the normalised key', () => {
    const [salt, nonce, sealed] = ['salt', 'nonce', 'ciphertext'].map((part) =>
      Buffer.from(envelope[part], 'base64'),
    );
    const key = Buffer.from(hkdfSync('sha256', 'ABCDE01234', salt!, 'licet offline v1', 32));
    const cipher = createDecipheriv('aes-256-gcm', key, nonce!).setAuthTag(sealed!.subarray(-16));
    expect(`${cipher.update(sealed!.subarray(0, -16))}${cipher.final()}`).toBe('the file');
  });

  test('opens with the key however it is typed, and with no other', async () => {
    expect(await openEnvelope(envelope, 'abcde ol234')).toBe('the file');
    expect(await openEnvelope(envelope, 'ABCDE-01235')).toBeUndefined();
  });

  test('fuzz: no edit changes what it holds', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(mutationsOf(envelope.ciphertext), junk),
        async (ciphertext: any) => {
          expect([undefined, 'the file']).toContain(
            await openEnvelope({ ...envelope, ciphertext }, 'ABCDE-01234'),
          );
        },
      ),
      seeded(100),
    );
  });
});
