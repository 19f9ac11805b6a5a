import { expect, test } from 'vitest';
import { amountOf, rhythmOf } from './price-words';

test.each([
  ['usd', 1900, '$19'],
  ['eur', 1950, '€19.50'],
  ['jpy', 1900, '¥1,900'],
  ['isk', 190_000, 'ISK 1,900'],
  ['kwd', 1950, 'KWD 1.950'],
  ['usd', 0, '$0'],
  ['usd', null, 'Priced at checkout'],
])('%s %s reads %s', (currency, unit_amount, text) => {
  expect(amountOf({ currency, unit_amount }).replace(/\s/g, ' ')).toBe(text);
});

test.each([
  [null, null, 'once'],
  ['year', 1, 'a year'],
  ['month', 3, 'every 3 months'],
])('an interval of %s times %s reads "%s"', (interval, interval_count, text) => {
  expect(rhythmOf({ currency: 'usd', interval, interval_count })).toBe(text);
});
