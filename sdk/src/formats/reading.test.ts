import { createPublicKey } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { junk, mutationsOf, seeded } from '../../test/mutations';
import { MAC, sample, SAMPLE_OPTIONS, sampleKey } from '../../test/other-formats';
import { PASSED_ON } from '../../test/passed-on';
import { createTestVendor, ISSUED, sampleTerms } from '../../test/test-vendor';
import { inspectFile, readLicense } from '.';
import { OTHER_FORMATS } from './formats';

const read = (input, options = {}) => readLicense(input, { ...SAMPLE_OPTIONS, ...options });

/** In JSON the names themselves are signed, so what rewrites the text of a string cannot be undone. */
const FOR_JSON =
  /^as (it was|bytes|an ArrayBuffer|a comment)|CR|BOM|UTF-16 from|big-endian|Latin|indented|quoted twice|fence|one line|line breaks|literal|base64|letter/;

describe.each(OTHER_FORMATS)('%s', async (format) => {
  const file = sample(format);
  const expected = await read(file);
  const ways = Object.entries(PASSED_ON).filter(([way]) =>
    format.endsWith('json') ? FOR_JSON.test(way) : !/bare token/.test(way),
  );

  test.each(ways)('reads the same %s', async (_, passOn) => {
    expect(expected.valid).toBe(true);
    expect(await read(passOn(file))).toEqual(expected);
  });

  test('is called cut off wherever it ends early', async () => {
    const lastNeeded = file.trimEnd().replace(/-+$/, '').length;
    for (let end = 40; end < lastNeeded; end += 3) {
      expect((await read(file.slice(0, end))).code, `at ${end}`).toBe('FILE_TRUNCATED');
    }
  });

  test('fuzz: no edit makes it throw, or changes what it grants', async () => {
    await fc.assert(
      fc.asyncProperty(mutationsOf(file), async (edited) => {
        const [verdict, inspection] = [
          await read(edited),
          await inspectFile(edited, SAMPLE_OPTIONS),
        ];
        if (verdict.license) expect(verdict).toEqual(expected);
        else expect(verdict).toMatchObject({ valid: false, status: 'invalid' });
        expect(inspection.code).toBe(verdict.code);
      }),
      seeded(150),
    );
  });
});

test.each([
  ['signed-json', '"maxUsers": 50', '"maxUsers": 500', 'INVALID_SIGNATURE'],
  ['signed-json', '"maxUsers": 50', '"maxUsers": 50, "maxUsers": 500', 'INVALID_SIGNATURE'],
  ['signed-json', '"version": 1', '"version": 2', 'UNSUPPORTED_FORMAT'],
  ['signed-json', '"maxUsers": 50', `"a": ${'['.repeat(99)}${']'.repeat(99)}`, 'FILE_MALFORMED'],
  ['rsa-json', '2027', '2037', 'INVALID_SIGNATURE'],
  ['rsa-json', '"status"', '"seats": 9, "status"', 'FILE_MALFORMED'],
  ['device-token', 'IjIwMzEt', 'IjIwNDEt', 'INVALID_SIGNATURE'],
  ['smc-pem', 'vC2X', 'vC2Y', 'INVALID_SIGNATURE'],
] as const)('%s with %s changed is refused', async (format, from, to, code) => {
  const edited = sample(format).replace(from, to);
  expect(edited).not.toBe(sample(format));
  expect((await read(edited)).code).toBe(code);
});

test.each(['device-token', 'signed-json', 'rsa-json'] as const)(
  'the key of %s may be in any form',
  async (format) => {
    const key = createPublicKey(sampleKey(format));
    const der = key.export({ type: 'spki', format: 'der' });
    const forms = [
      der.toString('base64'),
      der.toString('hex'),
      key.export({ format: 'jwk' }),
      sampleKey(format).replaceAll('\n', '\\n'),
      ...(format === 'rsa-json' ? [key.export({ type: 'pkcs1', format: 'pem' })] : []),
    ];
    for (const publicKey of forms)
      expect((await read(sample(format), { publicKey })).valid).toBe(true);
    const others = SAMPLE_OPTIONS.publicKey.filter((other) => other !== sampleKey(format));
    expect((await read(sample(format), { publicKey: others })).code).toBe('MISCONFIGURED');
  },
);

describe("Licet's own", async () => {
  const vendor = await createTestVendor();
  const options = { publicKey: [vendor.publicKey, sampleKey('rsa-json')], now: ISSUED };

  test('is the one format that is read by default, and is held to a product if one is named', async () => {
    const file = await vendor.file();
    expect((await readLicense(file, options)).valid).toBe(true);
    expect((await readLicense(file, { ...options, product: 'other' })).code).toBe(
      'PRODUCT_MISMATCH',
    );
    expect((await readLicense(file, { ...options, formats: ['rsa-json'] })).code).toBe(
      'UNSUPPORTED_FORMAT',
    );
  });

  test('is not trusted through a key that is marked as leaked', async () => {
    const leaked = await vendor.rotate();
    const publicKey = [vendor.publicKey, `!${leaked.publicKey}`];
    const verdict = await readLicense(await leaked.file(), { ...options, publicKey });
    expect(verdict.code).toBe('UNKNOWN_SIGNING_KEY');
  });

  test('a runtime answer does not pass as signed-json', async () => {
    const payload = { license_id: 'lic_1', valid: true, features: [], license: sampleTerms() };
    const { value: signature } = await vendor.signature(payload);
    const forged = JSON.stringify({ payload, signature, version: 1 });
    expect((await read(forged, options)).code).toBe('FILE_MALFORMED');
  });

  test('is inspected away from its machine and domain', async () => {
    const machine = { fingerprint: 'box-1', threshold: 2 };
    const file = await vendor.file({
      machine,
      license: sampleTerms({ domains: ['*.example.com'] }),
    });
    expect(await inspectFile(file, options)).toMatchObject({
      format: 'licet',
      kind: 'license',
      genuine: true,
      valid: true,
      boundTo: 'box-1',
    });
    expect(await inspectFile(file, { ...options, fingerprint: 'box-2' })).toMatchObject({
      genuine: true,
      code: 'HARDWARE_MISMATCH',
    });
  });

  test("shows what a stranger's file says, as not genuine", async () => {
    const inspection = await inspectFile(await (await createTestVendor()).file(), options);
    expect(inspection).toMatchObject({
      genuine: false,
      code: 'UNKNOWN_SIGNING_KEY',
      contents: { license: { id: 'lic_sample' } },
    });
    expect(inspection.verdict).toBeUndefined();
  });
});

test('an inspection names the device that an encrypted file is for', async () => {
  expect(
    await inspectFile(sample('smc-pem'), { ...SAMPLE_OPTIONS, fingerprint: undefined }),
  ).toMatchObject({
    format: 'smc-pem',
    valid: true,
    boundTo: MAC,
    contents: { organization: 'North Clinic' },
  });
});

test('wrong options are named, and empty input is missing', async () => {
  for (const wrong of [{ formats: ['xml'] }, { formats: 'rsa-json' }, { now: new Date(NaN) }]) {
    expect((await read(sample('rsa-json'), wrong)).code).toBe('MISCONFIGURED');
  }
  expect((await read(' \n')).status).toBe('missing');
});

test('fuzz: junk is refused', async () => {
  await fc.assert(
    fc.asyncProperty(junk, async (input: any) => {
      expect((await read(input)).valid).toBe(false);
      expect((await inspectFile(input, SAMPLE_OPTIONS)).genuine).toBe(false);
    }),
    seeded(200),
  );
});

test.each(['eyJ', '\\"', '{"data":'])('a megabyte of %s is read in one pass', async (piece) => {
  expect((await read(`{"data":${piece.repeat(2 ** 20 / piece.length)}`)).valid).toBe(false);
});
