// Each field's cell is first rewritten as the API would be sent it, then held to the API's own rule.
import { normalizeDomain } from '@licet/sdk/core';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import { parseInput } from '@/lib/api/parse-input';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { keptKey } from '@/lib/licensing/model/license-key';
import { licenseFields } from '@/lib/licensing/licenses/license-schema';
import { Fault, quoted } from '../fault';
import type { Field } from '../fields';
import type { Dialect } from './dialect';
import { readDate, type DateStyle } from './dates';
import { readWholeNumber } from './numbers';
import { readStatus, STATUSES } from './status';

export type CellStyle = Dialect & DateStyle & { zeroIsNever?: boolean };

const NEVER =
  /^(never|never expires|no expiry|none|perpetual|lifetime|unlimited|null|n\/a|[-–—∞])$/i;
const UNLIMITED = /^(unlimited|no limit|∞)$/i;
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#+)$/;

/** One form of each accent, and plain spaces. */
export function tidyName(text: string): string {
  return text.normalize('NFC').replace(/[\u00a0\u202f\t\r\n]+/g, ' ');
}

function readKey(text: string): string {
  if (/^\d([.,]\d+)?e\+\d+$/i.test(text))
    throw new Fault(
      'A spreadsheet has rounded this key as a number. Format the column as text, and enter it again.',
    );
  return text
    .normalize('NFKC')
    .replace(/\p{Pd}/gu, '-')
    .replace(/\p{Cf}/gu, '');
}

function readObject(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Fault('Use a JSON object, such as {"crm_id": "4711"}.');
  }
}

/** What programs store for "no date", as it is or as some time zone shows it. */
const ZERO_DATE = /^(0|-1|0000-00-00.*)$/;
const FIRST_DAYS = /^(1969-12-31|1970-01-01|1899-12-3[01]|0001-01-01)/;

function readEnd(text: string, style: CellStyle): string | null {
  if (NEVER.test(text)) return null;
  const date = ZERO_DATE.test(text) ? undefined : readDate(text, style);
  if (date && !FIRST_DAYS.test(date)) return date;
  if (style.zeroIsNever) return null;
  const message = `${quoted(text)} can mean never, or long ago. Map it to never or to a date.`;
  throw new Fault(message, { option: 'values', choices: ['never', '1970-01-02'] });
}

/** Not at a space, which a fingerprint may hold, nor at the bars between its hardware parts. */
function readMachines(text: string): string[] {
  if (/^\d{1,4}$/.test(text)) return refuseCount(text);
  return text.split(/[,;\r\n]+/).flatMap((machine) => machine.trim() || []);
}

function readSites(text: string): string[] {
  if (/^\d+$/.test(text)) return refuseCount(text);
  return readList(text).map((site) => {
    const host = normalizeDomain(site);
    if (!host) throw new Fault(`${quoted(site)} is not the address of a site.`);
    // Sites in folders of one host have taken a seat each.
    return host + site.replace(/^([a-z]+:\/\/)?[^/]*|[?#].*|\/+$/gi, '').replace(/\/$/, '');
  });
}

function refuseCount(text: string): never {
  const message = `${quoted(text)} is a number and not a list. This column could be the limit (max_activations) or the seats in use (activation_count).`;
  throw new Fault(message, { option: 'map' });
}

const asItIs = (text: string): string => text;
const readList = (text: string): string[] => text.split(/[\s,;|]+/).filter(Boolean);
const readCount = (text: string, style: CellStyle): number =>
  readWholeNumber(text, style.decimalMark);

const READERS: Record<Field, (text: string, style: CellStyle) => unknown> = {
  license_key: readKey,
  customer_name: tidyName,
  customer_email: (text) => text.replace(/^mailto:/i, ''),
  status: readStatus,
  starts_at: readDate,
  expires_at: readEnd,
  maintenance_expires_at: readEnd,
  max_activations: (text, style) => (UNLIMITED.test(text) ? 0 : readCount(text, style)),
  seat_multiplier: readCount,
  duration_days: readCount,
  activation_count: (text) => Number(text) || 0,
  sites: readSites,
  machines: readMachines,
  hostname: asItIs,
  product: tidyName,
  policy: tidyName,
  fingerprint: asItIs,
  domains: readList,
  version_range: asItIs,
  config: readObject,
  metadata: readObject,
};

/** What an empty cell means, where that is not `null`. */
const EMPTY: Partial<Record<Field, unknown>> = {
  status: 'active',
  domains: [],
  config: {},
  metadata: {},
};

export function readCell(field: Field, text: string, style: CellStyle): unknown {
  if (SPREADSHEET_ERROR.test(text))
    throw new Fault(`This cell holds the spreadsheet error ${text}.`);
  if (text.includes('\ufffd'))
    throw new Fault(`${quoted(text)} has a character that was lost to a wrong encoding.`);
  return text ? READERS[field](text, style) : (EMPTY[field] ?? null);
}

const rowSchema = licenseFields
  .omit({ policy_id: true, customer_id: true, order_id: true, subscription_id: true })
  .extend({
    license_key: keptKey,
    status: z.enum(STATUSES).optional(),
    product: input.name.nullish(),
    policy: input.name.nullish(),
    seat_multiplier: input.integer(1).nullish(),
    duration_days: input.integer(0).nullish(),
    activation_count: z.number().nullish(),
    sites: z.array(fingerprint).nullish(),
    machines: z.array(fingerprint).nullish(),
    hostname: input.line().nullish(),
  });

/** A row of the file. A field that the file has no column for is absent. */
export type LicenseRow = z.output<typeof rowSchema>;

export function checkRow(cells: Partial<Record<Field, unknown>>): LicenseRow {
  return parseInput('body', rowSchema, cells);
}
