import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { detectEncoding } from './encoding';

const folder = mkdtempSync(join(tmpdir(), 'licet-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The text as it would be read, or "asks". */
async function reading(text: string, encoding: string) {
  const bytes = iconv.encode(text, encoding);
  const path = join(folder, 'file');
  writeFileSync(path, bytes);
  return detectEncoding(path, bytes).then(
    (detected) => iconv.decode(bytes, detected.encoding),
    (fault) => (fault.place.option === 'encoding' ? 'asks' : fault.message),
  );
}

test.each([
  'Größe & Söhne GmbH',
  'Compañía Ejemplo S.ª',
  'Informações São Exemplo',
  'L’Été – Œuvres',
  'ÅNGSTRÖM PRØVE',
  'Example® Tools™ © 2020',
  '“Sample” £5 Shop',
])('%s is read from windows-1252', async (name) => {
  expect(await reading(`key,name\n1,${name}`, 'windows-1252')).toBe(`key,name\n1,${name}`);
});

test.each([
  ['windows-1250', 'Łódź Przykład'],
  ['windows-1251', 'ООО Пример'],
  ['windows-1253', 'Παράδειγμα ΑΕ'],
  ['macintosh', 'Müller Beispiel'],
  ['cp850', 'Société Müller'],
  ['gbk', '示例软件有限公司'],
  ['big5', '範例軟體'],
  ['shift_jis', '見本商事'],
  ['euc-kr', '견본 상사'],
])('%s is read rightly or asked about', async (encoding, name) => {
  const text = `key,name\n1,${name}`;
  expect([text, 'asks']).toContain(await reading(text, encoding));
});

test('the first accent may come late, and a character may span two pieces', async () => {
  const late = `${'key,name\n'.repeat(20_000)}1,Société`;
  expect((await reading(late, 'windows-1252')).slice(-7)).toBe('Société');
  const unbroken = `key,${'見本'.repeat(50_000)}`;
  expect((await reading(unbroken, 'utf-8')) === unbroken).toBe(true);
});
