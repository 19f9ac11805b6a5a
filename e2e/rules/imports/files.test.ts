// However a file was saved, it gives the licenses of the clean sample, or says what is wrong.
import { request } from 'node:http';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { type Cell, workbook, workbookParts, zip } from '@/e2e/support/workbook';
import { importScene, KEYS, SAMPLE, SAMPLE_LICENSES } from './scene';

const { server, api, send, stored } = await importScene();

const ROWS: string[][] = parse(SAMPLE);
const separated = (delimiter: string) => stringify(ROWS, { delimiter });
const headed = (header: string) => SAMPLE.replace(/.*/, header);

/** As a spreadsheet holds them: seats as numbers, and dates as days since `dayZero`. */
function typedRows(dayZero: string): Cell[][] {
  const days = (date: string) => (Date.parse(date) - Date.parse(dayZero)) / 86_400_000;
  return ROWS.map((row) =>
    row.map((cell) => (/^\d{4}-/.test(cell) ? days(cell) : /^\d+$/.test(cell) ? +cell : cell)),
  );
}
const inline = (text: string) => ({
  xml: ` t="inlineStr"><is><r><t>${text}</t></r><rPh><t>aid</t></rPh></is>`,
});

test.each(
  Object.entries({
    'the clean sample': SAMPLE,
    'UTF-8 with a mark and CRLF': `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`,
    'UTF-16 with tabs': iconv.encode(separated('\t'), 'utf-16le', { addBOM: true }),
    'UTF-16 big-endian without a mark': iconv.encode(SAMPLE, 'utf-16be'),
    'windows-1252 with semicolons': iconv.encode(separated(';'), 'windows-1252'),
    'Mac Roman with CR': iconv.encode(SAMPLE.replaceAll('\n', '\r'), 'macintosh'),
    GBK: iconv.encode(SAMPLE, 'gbk'),
    'separate accents and no-break spaces': SAMPLE.normalize('NFD').replaceAll(' ', '\u00a0'),
    'a sep line': `sep=;\n${separated(';')}`,
    synonyms: headed('Licence Key,COMPANY,E-Mail,Valid until,Seats,State'),
    'a title, empty rows and a total': `"Licenses, all"\nStatus,any\n\n${SAMPLE.replaceAll('\n', '\n,,,\n \n')}Total,,,,34,\n`,
    'stray spaces': SAMPLE.replace(/,(?! Inc)/g, ' , '),
    'other dates and numbers': SAMPLE.replace('2097-04-19,25', '19.04.2097,25.0')
      .replace('2097-12-31,3,active', '"Dec 31, 2097",3E0,ACTIVE')
      .replace(',,1', ',Never,1')
      .replace('2026-01-15', '1/15/2026'),
    'an unknown column': SAMPLE.replaceAll('\n', ',note\n'),
    xlsx: await workbook({ Licenses: typedRows('1899-12-30') }),
    'xlsx from 1904': await workbook({ Licenses: typedRows('1904-01-01') }, { date1904: true }),
    'xlsx with inline text, off the corner of a later sheet': await workbook({
      Notes: [['Read me']],
      Licenses: [['Export'], [], ...ROWS.map((row) => [undefined, ...row.map(inline)])],
    }),
  }),
)('%s', async (_name, file) => {
  expect((await send(file)).data).toMatchObject({ created: 4, updated: 0, skipped: 0, errors: [] });
  expect(await stored()).toEqual(SAMPLE_LICENSES);
  expect(await api.all('/customers')).toHaveLength(3);
});

describe('a doubt', () => {
  test('about day and month is asked once, and the answer settles it', async () => {
    const file = `key,expiry\n${KEYS[0]},01/02/2031\n${KEYS[1]},03/04/2031`;
    expect((await send(file)).data.errors).toMatchObject([
      { row: 2, column: 'expiry', option: 'date_order' },
    ]);
    expect(await stored()).toEqual([]);
    await send(file, 'date_order=day_first');
    expect((await stored()).map((license) => license[3].slice(0, 10))).toEqual([
      '2031-02-01',
      '2031-04-03',
    ]);
  });

  test.each([
    ['windows-1251', 'Пример Софт'],
    ['shift_jis', '見本商事'],
    ['windows-1250', 'Łódź Przykład'],
    ['euc-kr', '견본 상사'],
  ])('about %s never ends in a garbled name', async (encoding, name) => {
    const file = iconv.encode(`key,name\n${KEYS[0]},${name}`, encoding);
    const { errors } = (await send(file)).data;
    if (errors.length > 0) {
      expect(errors).toMatchObject([{ option: 'encoding' }]);
      await send(file, `encoding=${encoding}`);
    }
    expect((await stored())[0]![1]).toBe(name);
  });

  test('about the columns is settled by naming them', async () => {
    const file = headed('Nr,Wer,Wohin,Bis,Wieviel,Wie');
    expect((await send(file)).data.errors).toMatchObject([{ row: 1, option: 'columns' }]);
    await send(
      file,
      'columns=license_key,customer_name,customer_email,expires_at,max_activations,status',
    );
    expect(await stored()).toEqual(SAMPLE_LICENSES);
  });
});

const withSheet = (xml: string) =>
  zip({ ...workbookParts({ Licenses: ROWS }), 'xl/worksheets/sheet1.xml': xml });

test.each<[string, string | Buffer, RegExp]>([
  ['an empty file', '', /is empty/],
  ['a header alone', ROWS[0]!.join(), /no licenses below/],
  ['a cut-off row', SAMPLE.slice(0, -22), /^Row 5, expires_at: This row ends after/],
  ['an unquoted comma', SAMPLE.replaceAll('"', ''), /^Row 4: This row has more cells/],
  ['an open quote', SAMPLE.replace('Inc."', 'Inc.'), /^Row 4: .*quote/],
  ['endless separators', `${SAMPLE}${','.repeat(1_200_000)}`, /^Row 6: .*longer than 1 MiB/],
  [
    'mixed encodings',
    Buffer.concat([Buffer.from(SAMPLE), iconv.encode(`${KEYS[0]},Café,,,,`, 'latin1')]),
    /mixes UTF-8/,
  ],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /neither a CSV/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old xls format/],
  ['another kind of zip', await zip({ 'a.txt': 'text' }), /not an xlsx workbook/],
  ['half a workbook', (await workbook({ Licenses: ROWS })).subarray(0, 700), /damaged/],
  ['a zip bomb', await withSheet(`<a>${' '.repeat(30_000_000)}</a>`), /unpacks to 29 MiB/],
  ['deep nesting', await withSheet('<a>'.repeat(100_000)), /nested too deeply/],
  [
    'a rounded key',
    await workbook({ Keys: [['key'], [1234567890123450000]] }),
    /^Row 2, key: .*rounded/,
  ],
  [
    'a formula without a value',
    await workbook({
      Keys: [
        ['key', 'expiry'],
        [KEYS[0], { xml: '><f>TODAY()</f>' }],
      ],
    }),
    /^Row 2, expiry: .*spreadsheet error/,
  ],
])('%s is refused with its cause', async (_name, file, cause) => {
  const { outcome, error } = await send(file);
  expect(outcome).toBe('422 VALIDATION_ERROR');
  expect(error.message.replace('Nothing was imported. ', '')).toMatch(cause);
  expect(await stored()).toEqual([]);
});

test('a file that is too large is refused before it is sent', async () => {
  const headers = { authorization: `Bearer ${api.token}`, 'content-length': 101 * 2 ** 20 };
  const sending = request(`${server.url}/api/v1/imports`, { method: 'POST', headers });
  const status = new Promise((resolve) =>
    sending.on('response', (answer) => resolve(answer.statusCode)),
  );
  sending.flushHeaders();
  expect(await status).toBe(413);
  sending.destroy();
});
