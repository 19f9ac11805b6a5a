import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PASSED_ON } from '../../test/passed-on';
import { createTestVendor, ISSUED, sampleTerms } from '../../test/test-vendor';
import { FILE_BEGIN, FILE_END, TOKEN_TYPES, wrapLicenseFile } from '../core';
import { verifyLicenseFile } from '.';

const vendor = await createTestVendor();
const file = await vendor.file();
const jws = file.split('-----')[2].replace(/\s/g, '');
const verify = (input) =>
  verifyLicenseFile(input, { publicKey: vendor.publicKey, product: 'atlas', now: ISSUED });
const clean = await verify(file);
const seeded = { seed: 20300101, numRuns: 500 };

describe('a file that was passed on', () => {
  test.each(Object.entries(PASSED_ON))('%s reads like a clean one', async (_, passOn) => {
    expect(clean).toMatchObject({ valid: true, license: sampleTerms() });
    expect(await verify(passOn(file))).toEqual(clean);
  });

  test('reads the same at any width, with any quoting and any text around it', async () => {
    const quote = fc.constantFrom('', '> ', '>>', ' | ', '\t', ' * ', '// ');
    const around = fc.string({ unit: 'grapheme' });
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 200 }),
      quote,
      around,
      around,
      async (width, prefix, before, after) => {
        const lines = file.replaceAll('\n', ' ').match(new RegExp(`.{1,${width}}`, 'g'));
        const text = [before, ...lines.map((line) => prefix + line), after].join('\r\n');
        expect(await verify(text)).toEqual(clean);
      },
    );
    await fc.assert(property, seeded);
  });

  test('is not confused by a heading that spells a marker', async () => {
    expect(await verify(wrapLicenseFile(jws, [`${FILE_END} ${FILE_BEGIN} Ltd`]))).toEqual(clean);
  });

  test('in a thread with older and broken ones counts if it is the newest that is valid', async () => {
    const at = (offset, plan, more = {}) =>
      vendor.file({
        iat: +ISSUED / 1000 + offset,
        license: sampleTerms({ plan: { code: plan, name: plan }, ...more }),
      });
    const thread = [
      file.slice(0, 300),
      await at(-20, 'old'),
      await at(-10, 'renewed'),
      await at(0, 'other', { product: { id: 'prod_other', code: 'other' } }),
    ];
    expect((await verify(thread.join('\n> '))).license.plan.code).toBe('renewed');
  });
});

describe('a damaged file', () => {
  test('is called cut off wherever it ends or starts too early', async () => {
    const [start, end] = [file.indexOf(FILE_BEGIN) + FILE_BEGIN.length, file.indexOf(FILE_END)];
    for (let at = start; at <= end; at++) {
      for (const part of [
        file.slice(0, at),
        file.slice(at),
        `${file.slice(0, Math.min(at, end - 2))}\n${FILE_END}`,
      ]) {
        expect((await verify(part)).valid).toBe(false);
      }
      expect((await verify(file.slice(0, at))).code).toBe('FILE_TRUNCATED');
      expect((await verify(file.slice(at))).code).toBe('FILE_TRUNCATED');
    }
    expect((await verify(`${file.slice(0, end - 30)}\n${FILE_END}`)).message).toMatch(/cut off/);
  });

  test('is called edited when its terms were changed', async () => {
    const [header, payload, signature] = jws.split('.');
    const better = Buffer.from(payload, 'base64url')
      .toString()
      .replace('"max_activations":3', '"max_activations":9');
    const forged = [header, Buffer.from(better).toString('base64url'), signature].join('.');
    const verdict = await verify(wrapLicenseFile(forged, []));
    expect(verdict).toMatchObject({ status: 'invalid', code: 'INVALID_SIGNATURE', features: [] });
    expect(verdict.message).toMatch(/edited/);
    expect(verdict.license).toBeUndefined();
  });

  test('never verifies after a character of its token is changed, added or removed', async () => {
    const edit = fc.tuple(fc.nat(jws.length - 1), fc.nat(1), fc.stringMatching(/^[\w.]?$/));
    const property = fc.asyncProperty(edit, async ([at, removed, added]) => {
      const edited = jws.slice(0, at) + added + jws.slice(at + removed);
      fc.pre(edited !== jws);
      expect((await verify(wrapLicenseFile(edited, []))).status).toBe('invalid');
    });
    await fc.assert(property, { ...seeded, numRuns: 2000 });
  });

  test('has one spelling of its signature, though base64 has spare bits', async () => {
    const twin = jws.slice(0, -1) + String.fromCharCode(jws.charCodeAt(jws.length - 1) + 1);
    expect((await verify(twin)).code).toBe('INVALID_SIGNATURE');
  });

  test('is unaffected by its heading, which is never trusted', async () => {
    expect(await verify(file.replace('Exämple Works', 'Somebody Else'))).toEqual(clean);
  });
});

describe('what is not a license file', () => {
  test.each([undefined, null, '', ' \r\n', '\uFEFF', new Uint8Array(), Uint8Array.of(0xff, 0xfe)])(
    'is missing if it is empty: %j',
    async (input) =>
      expect(await verify(input)).toMatchObject({ status: 'missing', code: 'LICENSE_MISSING' }),
  );

  test.each([
    ['/etc/atlas/atlas.lic', /a file's name/],
    ['ATLAS-7K2M9-QX4TB-0V8RD-H3N6W-ZP5YC', /license key/],
    ['<html>Not found</html>', /no line -----BEGIN/],
    ['x'.repeat(4 * 2 ** 20 + 1), /larger than 4 MiB/],
    [{ file }, /text or the bytes/],
  ])('is named for what it is (%#)', async (input, message) => {
    expect(await verify(input)).toMatchObject({
      code: 'FILE_MALFORMED',
      message: expect.stringMatching(message),
    });
  });

  test('includes a grant, a newer format, and a token with no algorithm', async () => {
    const claims = { v: 1, iat: 0, license: sampleTerms(), config: {} };
    expect((await verify(await vendor.token(TOKEN_TYPES.grant, claims))).code).toBe(
      'FILE_MALFORMED',
    );
    expect((await verify(await vendor.file({ v: 2 }))).code).toBe('UNSUPPORTED_FORMAT');
    const header = Buffer.from(JSON.stringify({ alg: 'none', typ: TOKEN_TYPES.file })).toString(
      'base64url',
    );
    expect((await verify(`${header}.${jws.split('.')[1]}.`)).status).toBe('invalid');
  });

  test('never makes it throw', async () => {
    const pieces = fc.array(
      fc.oneof(
        fc.string(),
        fc.constantFrom(FILE_BEGIN, FILE_END, '.', 'eyJ', ...jws.split('.').slice(0, 2)),
      ),
    );
    const input = fc.oneof(
      fc.anything(),
      fc.uint8Array(),
      pieces.map((all) => all.join('')),
    );
    const property = fc.asyncProperty(input, async (anything) => {
      expect(await verify(anything)).toMatchObject({ valid: false, message: expect.any(String) });
    });
    await fc.assert(property, { ...seeded, numRuns: 2000 });
  });

  test.each(['-', '\\', '<p ', '&', '=', '.', 'a-', FILE_BEGIN])(
    'is read in one pass when it is 3 MB of %j',
    async (unit) => {
      const flood = unit.repeat(3e6 / unit.length);
      expect((await verify(flood)).valid).toBe(false);
      expect((await verify(`${FILE_BEGIN}${flood}${FILE_END}`)).valid).toBe(false);
    },
  );
});
