// A file from anywhere gives the right licenses, or a question.
import { describe, expect, test } from 'vitest';
import { times } from '@/e2e/support/api';
import { workbook } from '@/e2e/support/workbook';
import { exportOf, importScene, KEYS } from './scene';

const { api, send, stored, validate, licenseOf } = await importScene();

const [KEY, OTHER] = KEYS;
const asked = async (...request: Parameters<typeof send>) =>
  (await send(...request)).data.errors.map(({ column, option, value }: any) =>
    [column, option, value].filter(Boolean).join(' '),
  );

describe('a column that is not read', () => {
  test.each([
    ['Refunded?', '1'],
    ['Cancelled at', '2026-01-01'],
    ['Is active', 'no'],
    ['Renews on', 'soon'],
    ['User limit', '5'],
    ['Activations', '2'],
    ['Remark', 'Chargeback'],
    ['Bis', '31.12.2097'],
  ])('is asked about, if %s is %s in any row', async (header, value) => {
    const file = [
      `key,${header}`,
      ...times(40, (row) => `BULK-KEY-${1000 + row},`),
      `${KEY},${value}`,
    ].join('\n');
    expect(await asked(file)).toEqual([`${header} map`]);
    expect(await asked(file, 'columns=license_key,auto')).toEqual([`${header} map`]);
    expect(await asked(file, `dry_run=1&map=${header}=ignore`)).toEqual([]);
    expect(await asked(file, 'dry_run=1&columns=license_key')).toEqual([]);
    expect(await stored()).toEqual([]);
  });

  test('asks nothing if it is harmless or empty', async () => {
    const file = `key,status,State,Order,Created,Notes,Price,Refunded\n${KEY},active,TX,7,2026-01-05,Likes it,9.5,`;
    expect(await asked(file)).toEqual([]);
  });

  test('can have its values mapped, and the gravest status counts', async () => {
    const file = `key,status,Refunded\n${KEY},active,1\n${OTHER},active,0`;
    expect(await asked(file, 'map=Refunded=status')).toEqual([
      'Refunded values 1',
      'Refunded values 0',
    ]);
    await send(file, 'values=Refunded:1=revoked,Refunded:0=active');
    expect([await validate(KEY), await validate(OTHER)]).toEqual([
      '403 LICENSE_INACTIVE revoked',
      '200',
    ]);
  });

  test('with many values is mapped as a whole', async () => {
    const file = [
      'key,Cancelled',
      `${KEY},`,
      ...times(30, (day) => `BULK-KEY-${1000 + day},2026-01-${day + 1}`),
    ].join('\n');
    expect((await asked(file, 'map=Cancelled=status')).slice(9)).toEqual([
      'Cancelled values 2026-01-10',
      'Cancelled values *',
    ]);
    const { reading } = (await send(file, 'values=Cancelled:*=suspended&explain=1')).data;
    expect(reading.totals).toMatchObject({ usable: 1, refused: 30 });
  });
});

test.each([
  ['Activations,Quantity', '0,2', 'Activations map', 'map=Activations=activation_count', 4, 2],
  ['Seats,Quantity', '5,1', 'Quantity map', 'map=Quantity=ignore', 4, 5],
  [
    'Expires,End date',
    '2097-01-01,2020-01-01',
    'End date map',
    'map=End date=ignore',
    3,
    '2097-01-01T23:59:59.999Z',
  ],
  ['Expiry', '0', 'Expiry values 0', 'values=Expiry:0=never', 3, undefined],
  [
    'Expiry',
    '1970-01-01',
    'Expiry values 1970-01-01',
    'values=Expiry:1970-01-01=never',
    3,
    undefined,
  ],
  ['Status', 'inactive', 'Status values inactive', 'values=Status:inactive=suspended', 5, true],
])('%s with %s is a question', async (headers, cells, question, answer, field, expected) => {
  const file = `key,${headers}\n${KEY},${cells}`;
  expect(await asked(file)).toEqual([question]);
  expect(await asked(file, answer)).toEqual([]);
  expect((await stored())[0]![field]).toBe(expected);
});

test('a mapping that names no column is refused', async () => {
  expect((await send(`key\n${KEY}`, 'map=Nothing=status')).error.message).toContain(
    'no column "Nothing"',
  );
  expect(await api.faultyFields('POST /imports?map=key=colour&values=oops', 'key')).toEqual([
    'map',
    'values',
  ]);
});

describe('what is no key', () => {
  test('a footer', async () => {
    expect((await send(exportOf('footer'))).data).toMatchObject({ created: 2, errors: [] });
    expect((await stored()).map((license) => license[4])).toEqual([3, 3]);
  });

  test('notes, page numbers and a repeated header, also in a single column', async () => {
    const notes = [
      'Page 1 of 12',
      '- 2 -',
      'License key',
      'END OF THE REPORT',
      '--------------',
      '2026-12-01 10:00:00',
      'https://old.example/export',
      'CONFIDENTIAL',
    ];
    await send(
      ['License key', KEY, ...notes, 'ABCDE FGHIJ KLMNO PQRST', 'PRO 12345 67890'].join('\n'),
    );
    expect((await stored()).map(([last4]) => last4)).toEqual(['3NRV', 'QRST', '7890']);
  });

  test('a note with a second cell is asked about', async () => {
    const file = `key,name\n${KEY},A\nExported by OldLic,on Monday`;
    expect(await asked(file)).toEqual(['key values Exported by OldLic']);
    expect((await send(file, 'values=key:Exported by OldLic=skip')).data.created).toBe(1);
  });
});

test('a file with no header loses no license', async () => {
  const file = exportOf('no-header');
  expect((await send(file)).error.message).toContain('no row of column names');
  await send(file, 'columns=license_key,customer_name');
  expect((await stored()).map((license) => license[1])).toEqual([
    'Alpha Example',
    'Beta Example',
    'Gamma Example',
  ]);
});

test('a cell is read as Excel shows it', async () => {
  const styled = (style: number, value: string) => ({ xml: ` s="${style}"><v>${value}</v>` });
  const rows = [
    ['key', 'versions', 'expiry', 'Refunded'],
    [
      styled(1, '123'),
      styled(0, '2.2999999999999998'),
      styled(2, '71955'),
      { xml: ' t="b"><v>0</v>' },
    ],
    [123456789012, styled(3, '2.1')],
  ];
  const file = await workbook({ Keys: rows }, { formats: ['000000000000', 'dd/mm/yy', '0.00'] });
  expect(await asked(file, 'values=Refunded:false=active')).toEqual([]);
  expect(await licenseOf('000000000123')).toMatchObject({
    version_range: '2.3',
    expires_at: '2096-12-31T23:59:59.999Z',
  });
  expect((await licenseOf('123456789012')).version_range).toBe('2.10');
});

test('an active row whose date is long past gets a warning on that column', async () => {
  const { warnings } = (
    await send(`key,status,Valid until\n${KEY},active,2019-03-01\n${OTHER},expired,2019-03-01`)
  ).data;
  expect(warnings).toMatchObject([{ row: 2, column: 'Valid until' }]);
});
