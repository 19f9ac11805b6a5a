// Rewrites the ways in which people and spreadsheets write a date into the way the API takes one.
import { DAY_MS } from '@licet/sdk/core';
import { Fault, quoted } from '../fault';

export const DATE_ORDERS = ['day_first', 'month_first'] as const;

export interface DateStyle {
  dayZero: number;
  dateOrder?: (typeof DATE_ORDERS)[number];
}

type Day = [year: string, month: string | number, day: string];

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

const MONTHS = new Map(
  ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt'].flatMap((locale) =>
    (['long', 'short'] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
      const nameOf = (index: number): string => plain(format.format(Date.UTC(2000, index)));
      return Array.from(
        { length: 12 },
        (_, index) => [nameOf(index).replace('.', ''), index + 1] as const,
      );
    }),
  ),
);

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const CLOCK =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?$/;

const two = (part: string | number): string => String(part).padStart(2, '0');

function dayAndMonth(first: string, second: string, year: string, { dateOrder }: DateStyle): Day {
  // With two digits, even the year could be at either end.
  const evident = year.length === 4 && (+first > 12 || +second > 12 || +first === +second);
  if (!dateOrder && !evident)
    throw new Fault(
      `${quoted(`${first}/${second}/${year}`)} can be read in more than one way. Say whether this file's dates have the day or the month first.`,
      { option: 'date_order' },
    );
  const dayFirst = dateOrder ? dateOrder === 'day_first' : +first > 12;
  return dayFirst ? [year, second, first] : [year, first, second];
}

function dayOf(text: string, style: DateStyle): Day | undefined {
  const bare = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b|[年月日]/g, ' ');
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(bare)?.slice(1) ?? bare.match(/[a-z]+|\d+/g) ?? [];
  const [first = '', second = '', last = ''] = parts;
  if (parts.length !== 3) return undefined;
  if (/^\d{4}$/.test(first)) return [first, MONTHS.get(second) ?? second, last];
  if (!/^(\d\d){1,2}$/.test(last)) return undefined;
  if (MONTHS.has(second)) return [last, MONTHS.get(second) ?? '', first];
  if (MONTHS.has(first)) return [last, MONTHS.get(first) ?? '', second];
  return /^\d\d? \d\d?$/.test(`${first} ${second}`)
    ? dayAndMonth(first, second, last, style)
    : undefined;
}

function timeOf(clock: RegExpExecArray): string {
  const [, hours = '', minutes, seconds = '00', fraction = '', half, utc, offset, offsetMinutes] =
    clock;
  const hour = half ? (+hours % 12) + (half === 'pm' ? 12 : 0) : hours;
  const time = `${two(hour)}:${minutes}:${seconds}${fraction.replace(',', '.')}`;
  // Midnight in no zone is how many programs write a date alone.
  if (!utc && !offset && !/[1-9]/.test(time)) return '';
  return `T${time}${offset ? `${offset}:${offsetMinutes ?? '00'}` : 'Z'}`;
}

/** A spreadsheet's count of days, or Unix time in seconds or milliseconds. */
function fromCount(text: string, { dayZero }: DateStyle): string | undefined {
  if (/^(\d{10}|\d{13})$/.test(text)) return new Date(+text.padEnd(13, '0')).toISOString();
  if (!/^\d{5}(\d\d)?([.,]\d+)?$/.test(text)) return undefined;
  const days = Number(text.replace(',', '.'));
  const time = new Date(dayZero + Math.round(days * DAY_MS)).toISOString();
  return Number.isInteger(days) ? time.slice(0, time.indexOf('T')) : time;
}

function rewrite(text: string, style: DateStyle): string | undefined {
  const clock = CLOCK.exec(text);
  const day = dayOf(text.slice(0, clock?.index).replace(WEEKDAY, ''), style);
  if (!day) return undefined;
  const date = [day[0].padStart(4, '20'), two(day[1]), two(day[2])].join('-');
  const exists = new Date(`${date}T00:00Z`).toJSON()?.startsWith(date);
  return exists ? date + (clock ? timeOf(clock) : '') : undefined;
}

/** `2030-01-31`, or an RFC 3339 time. A time in no zone is in UTC. */
export function readDate(cell: string, style: DateStyle): string {
  const text = plain(cell.slice(0, 100)).replace(/\s+/g, ' ');
  const date = fromCount(text, style) ?? rewrite(text, style);
  if (date) return date;
  const order = style.dateOrder ? ` with the ${style.dateOrder.replace('_', ' ')}` : '';
  throw new Fault(`${quoted(cell)} is not a date${order}. Write it like 2030-01-31.`);
}
