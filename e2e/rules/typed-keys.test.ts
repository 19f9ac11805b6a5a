import { normalizeLicenseKey } from '@licet/sdk/core';
import { expect, test } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';
import { sellLicense } from '@/e2e/support/sdk-vendor';
import { signInWithKey } from '@/lib/sales/portal/sign-in';
import { LicenseClient } from '@/sdk/src';

const { server } = await startInProcess();
const { options } = await sellLicense(server);
const key = options.licenseKey;

const QUOTES = ['""', "''", '``', '“”', '‘’', '„“', '«»', '「」', '″″', '´´', '“"'];
const INVISIBLE = ['\u200B', '\u00AD', '\u2060', '\u034F', '\uFE0F', '\u3164', '\u2800', '\u00A0'];

test.each([
  ...QUOTES.map(([open, close]) => [`in ${open}${close}`, ` ${open}${key}${close} `]),
  ['in two pairs of quotes', `"'${key}'"`],
  ['with half a pair of curly quotes', `${key}”`],
  ['with invisible characters', key.replace(/-/g, `${INVISIBLE.join('')}-`)],
])('a key %s opens the SDK, the API and the portal', async (_, typed) => {
  const client = new LicenseClient({ ...options, licenseKey: typed, fingerprint: 'desk' });
  expect((await client.validate()).code).toBe('VALID');
  const response = await fetch(`${server.url}/api/v1/license/validate`, {
    method: 'POST',
    headers: {
      authorization: `License ${Buffer.from(typed).toString('latin1')}`,
      'content-type': 'application/json',
    },
    body: '{"fingerprint":"desk"}',
  });
  expect(response.status).toBe(200);
  expect(await signInWithKey(typed)).toBeTruthy();
});

test.each(['AB"CD', "AB'", '"AB', '"A":"B"'])('an imported key keeps its own quotes: %s', (own) => {
  expect(normalizeLicenseKey(own)).toBe(own);
});
