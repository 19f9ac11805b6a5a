import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { describe, expect, test } from 'vitest';
import { exportOf, importScene } from './scene';

const { api, product, send, stored, validate, licenseOf } = await importScene();

const NEVER = undefined;
const statuses = async () => (await api.all('/licenses')).reverse().map(({ status }) => status);
const messages = (findings: any[] = []) => findings.map(({ row, message }) => `${row} ${message}`);

describe('Gumroad', () => {
  const file = exportOf('gumroad');
  const sales = (...rows: object[]) => {
    const [first] = parse(file, { columns: true }) as object[];
    return stringify(
      rows.map((row) => ({ ...first, ...row })),
      { header: true },
    );
  };
  const backwards = stringify((parse(file) as string[][]).map((row) => row.reverse()));

  test.each([
    ['as it is', file],
    ['with its columns in another order', backwards],
  ])('%s', async (_, given) => {
    const { data } = await send(given, 'explain=true');
    expect(data.reading).toMatchObject({
      preset: 'gumroad',
      totals: { usable: 2, expired: 1, refused: 1, passed_over: 2, new_customers: 4 },
    });
    expect(messages(data.warnings)).toContain(
      '6 This sale has no license key, and was passed over.',
    );
    expect(await stored()).toEqual([
      ['7A8B', 'Buyer One', 'one@example.com', NEVER, 3, false],
      ['7A8B', 'Buyer Two', 'two@example.com', NEVER, 3, false],
      ['7A8B', 'Buyer Three', 'three@example.com', '2025-06-02T23:59:59.999Z', 3, false],
      ['7A8B', 'Buyer Five', 'five@example.com', NEVER, 6, false],
    ]);
    expect(messages(data.warnings).join()).not.toContain('marked active');
    expect(await statuses()).toEqual(['active', 'revoked', 'expired', 'active']);
    expect((await send(given)).data).toMatchObject({ created: 0, updated: 0, skipped: 4 });
  });

  const [early, late] = [{ 'Purchase Date': '2026-01-01' }, { 'Purchase Date': '2026-02-01' }];
  const older = (more: object) =>
    sales({ 'Refunded?': 1, ...more }).replace('Fully Refunded?', 'Tip ($)');
  test.each([
    ['a lost dispute', sales({ 'Disputed?': 1 }), 'revoked'],
    ['a dispute that was won', sales({ 'Disputed?': 1, 'Dispute Won?': 1 }), 'active'],
    [
      'a refund as a spreadsheet writes it',
      sales({ 'Fully Refunded?': '1.0', 'Disputed?': 'FALSE' }),
      'revoked',
    ],
    ['a disabled key', sales({ 'License Key Enabled?': 0 }), 'suspended'],
    ['a partial refund', sales({ 'Refunded?': 1, 'Partial Refund ($)': '5.0' }), 'active'],
    ['a partial refund in an older layout', older({ 'Partial Refund ($)': '5.0' }), 'active'],
    ['a full refund in an older layout', older({ 'Partial Refund ($)': '0.0' }), 'revoked'],
    [
      'a refund, and a later charge that was paid',
      sales(late, { ...early, 'Fully Refunded?': 1 }),
      'active',
    ],
    ['a refund of the last charge', sales({ ...late, 'Fully Refunded?': 1 }, early), 'revoked'],
    [
      'access revoked, many rows earlier',
      sales({ ...early, 'Access Revoked?': 1 }, ...Array(120).fill(late)),
      'revoked',
    ],
  ])('%s', async (_, given, status) => {
    expect((await send(given)).data).toMatchObject({ created: 1, errors: [] });
    expect(await statuses()).toEqual([status]);
  });

  test('a gift is the giftee’s', async () => {
    await send(sales({ 'Giftee Email': 'friend@example.com' }));
    expect((await stored())[0]!.slice(1, 3)).toEqual(['friend@example.com', 'friend@example.com']);
  });

  test('the keys of a second product are asked about', async () => {
    const mixed = sales({}, { 'Item Name': 'Brushes', 'License Key': 'OTHER-KEY-0000-0001' });
    expect((await send(mixed)).data.errors).toMatchObject([
      { column: 'Item Name', option: 'values', value: 'Sketchpad' },
      { column: 'Item Name', option: 'values', value: 'Brushes', choices: [product.code, 'skip'] },
    ]);
    expect((await send(mixed, 'values=Item Name:Brushes=skip')).data.created).toBe(1);
  });

  test('without the preset, its columns are asked about', async () => {
    const { errors } = (await send(file, 'preset=none')).data;
    expect(errors.map(({ column }: any) => column)).toEqual(
      expect.arrayContaining(['Fully Refunded?', 'License Key Enabled?', 'State']),
    );
  });
});

test('Easy Digital Downloads, whose sites keep their seats', async () => {
  const file = exportOf('edd');
  expect((await send(file)).data).toMatchObject({ created: 4, errors: [] });
  expect((await send(file)).data).toMatchObject({ created: 0, updated: 0, skipped: 4 });
  expect((await stored()).map((license) => license.slice(3))).toEqual([
    ['2099-12-31T23:59:59.000Z', 3, false],
    [NEVER, 3, false],
    [NEVER, 1, false],
    [NEVER, 1, true],
  ]);
  const key = (last: number) => `0a1b2c3d4e5f60718293a4b5c6d7000${last}`;
  expect([await validate(key(1)), await validate(key(3))]).toEqual(['200', '200']);
  expect((await licenseOf(key(2))).active_device_count).toBe(2);
  const outcomes = [];
  for (const fingerprint of ['third.example', 'fourth.example', 'shop.example', 'blog.example'])
    outcomes.push(await validate(key(2), { fingerprint }));
  expect(outcomes).toEqual(['200', '409 ACTIVATION_LIMIT_EXCEEDED', '200', '200']);
});

test('License Manager for WooCommerce, whose unsold stock is no license', async () => {
  const sold = '7004,42,WOO-AAAA-BBBB-0004,,,365,API,ACTIVE';
  const { data } = await send(`${exportOf('woocommerce')}${sold}`);
  expect(messages(data.warnings)).toContain('4 This key is unsold stock, and was passed over.');
  const [first, second, fourth, ...others] = (await stored()).map((license) => license[3]);
  expect([first, second, others]).toEqual(['2099-04-01T09:00:00.000Z', NEVER, []]);
  expect((Date.parse(fourth) - Date.now()) / 86_400_000).toBeCloseTo(365, 1);
  expect(await statuses()).toEqual(['active', 'active', 'active']);
  expect((await send(`${exportOf('woocommerce')}${sold}`)).data.updated).toBe(0);
});

test('Lemon Squeezy', async () => {
  await send(`${exportOf('lemon-squeezy')}5d0c1a52-0003-4c1e-9a10-7b3e2f6a0003,,,,active,`);
  expect(await stored()).toEqual([
    ['0001', 'Buyer One', 'one@example.com', '2099-06-01T10:00:00.000Z', 5, false],
    ['0002', 'Buyer Two', 'two@example.com', NEVER, 2, true],
    ['0003', undefined, undefined, NEVER, 0, false],
  ]);
});
