import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { guardCell, unguardCell } from '@/lib/data/exports/formula-guard';
import { DAY_ZERO } from './dialect';
import { readDate } from './dates';
import { readWholeNumber } from './numbers';

const dayZero = DAY_ZERO[1900];

describe('a date', () => {
  test.each([
    '2027-04-19',
    '2027/4/19',
    '20270419',
    '19/04/2027',
    '4/19/2027',
    '19.04.2027',
    '19. 4. 2027',
    '19 Apr 2027',
    '19-Apr-27',
    'April 19th, 2027',
    'Monday, April 19, 2027',
    '19 avril 2027',
    '19 de abril de 2027',
    '2027年4月19日',
    '２０２７-０４-１９',
    '2027-04-19 00:00:00',
    '4/19/2027 12:00 AM',
    '46496',
  ])('%s is that day', (text) => expect(readDate(text, { dayZero })).toBe('2027-04-19'));

  test.each([
    ['2027-04-19T00:00:00Z', '2027-04-19T00:00:00.000Z'],
    ['2027-04-19 18:30', '2027-04-19T18:30:00.000Z'],
    ['4/19/2027 6:30:15 PM', '2027-04-19T18:30:15.000Z'],
    ['2027-04-19T18:30:00.250+0530', '2027-04-19T13:00:00.250Z'],
    ['2027-04-19 18:30:00-02', '2027-04-19T20:30:00.000Z'],
    ['46496,75', '2027-04-19T18:00:00.000Z'],
    ['1808092800', '2027-04-19T00:00:00.000Z'],
  ])('%s is the moment %s', (text, moment) =>
    expect(new Date(readDate(text, { dayZero })).toISOString()).toBe(moment),
  );

  test.each(['01/02/2027', '1.2.2027', '19/04/27'])('%s is asked about', (text) =>
    expect(() => readDate(text, { dayZero })).toThrow('day or the month first'),
  );

  test('follows the order that was given, and refuses one that breaks it', () => {
    expect(readDate('01/02/2027', { dayZero, dateOrder: 'day_first' })).toBe('2027-02-01');
    expect(readDate('01/02/27', { dayZero, dateOrder: 'month_first' })).toBe('2027-01-02');
    expect(() => readDate('19/04/2027', { dayZero, dateOrder: 'month_first' })).toThrow(
      'not a date with the month first',
    );
  });

  test.each([
    '2027-02-30',
    '2027',
    'April 2027',
    'soon',
    '190427',
    '2027-04-19 18:30 EST',
    '31/31/2027',
  ])('%s is refused', (text) => expect(() => readDate(text, { dayZero })).toThrow('is not a date'));
});

describe('a whole number', () => {
  test.each([
    '1200',
    '1,200',
    '1.200',
    '1\u00a0200',
    "1'200",
    '1200.0',
    '1,200.00',
    '1200,00',
    '1.2E+03',
    '１２００',
  ])('%s is 1200', (text) => expect(readWholeNumber(text, '.')).toBe(1200));

  test('1.000 depends on the decimal mark, and is never guessed', () => {
    expect([readWholeNumber('1.000', ','), readWholeNumber('1,000', '.')]).toEqual([1000, 1000]);
    expect(() => readWholeNumber('25.000', '.')).toThrow('can be 25 or 25000');
  });

  test.each(['2.5', '-1', 'NaN', 'Infinity', 'about 5', '0x10', '1e999'])('%s is refused', (text) =>
    expect(() => readWholeNumber(text, '.')).toThrow('not a whole number'),
  );
});

test('a guarded cell never starts a formula, and reads back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(..."'=+-@ \ta1") });
  fc.assert(
    fc.property(text, (cell) => {
      expect(guardCell(cell)).not.toMatch(/^\s*[=+\-@]/);
      expect(unguardCell(guardCell(cell))).toBe(cell);
    }),
  );
});
