// Each field's cell is first rewritten as the API would be sent it, then held to the API's own rule.
import { z } from 'zod';
import * as input from '@/lib/api/input';
import { parseInput } from '@/lib/api/parse-input';
import { keptKey } from '@/lib/licensing/model/license-key';
import { licenseFields } from '@/lib/licensing/licenses/license-schema';
import { Fault, quoted } from '../fault';
import type { Field } from '../fields';
import type { Dialect } from '../read/sheet';
import { readDate, type DateStyle } from './dates';
import { readWholeNumber } from './numbers';

export type CellStyle = Dialect & DateStyle;

const STATUS_WORDS = {
  active: 'active, valid, enabled, activated, issued, grace period, aktiv, actif, activo',
  suspended: 'suspended, paused, disabled, on hold, blocked, gesperrt, suspendu, suspendido',
  revoked: 'revoked, banned, widerrufen, révoqué, revocado',
  expired: 'expired, lapsed, abgelaufen, expiré, caducado',
};

type Status = keyof typeof STATUS_WORDS;

const STATUSES = Object.keys(STATUS_WORDS) as Status[];
const STATUS_BY_WORD = new Map(
  STATUSES.flatMap((status) =>
    STATUS_WORDS[status].split(', ').map((word) => [word, status] as const),
  ),
);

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

function readStatus(text: string): Status {
  const word = text.normalize('NFKC').toLowerCase().replace(/[_-]/g, ' ').replace(/\.$/, '');
  const status = STATUS_BY_WORD.get(word);
  if (!status)
    throw new Fault(`${quoted(text)} is not a status. Use one of: ${STATUSES.join(', ')}.`);
  return status;
}

function readObject(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Fault('Use a JSON object, such as {"crm_id": "4711"}.');
  }
}

const asItIs = (text: string): string => text;
const readEnd = (text: string, style: CellStyle): string | null =>
  NEVER.test(text) ? null : readDate(text, style);

const READERS: Record<Field, (text: string, style: CellStyle) => unknown> = {
  license_key: readKey,
  customer_name: tidyName,
  customer_email: (text) => text.replace(/^mailto:/i, ''),
  status: readStatus,
  starts_at: readDate,
  expires_at: readEnd,
  maintenance_expires_at: readEnd,
  max_activations: (text, { decimalMark }) =>
    UNLIMITED.test(text) ? 0 : readWholeNumber(text, decimalMark),
  product: tidyName,
  policy: tidyName,
  fingerprint: asItIs,
  domains: (text) => text.split(/[\s,;|]+/).filter(Boolean),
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
  });

/** A row of the file. A field that the file has no column for is absent. */
export type LicenseRow = z.output<typeof rowSchema>;

export function checkRow(cells: Partial<Record<Field, unknown>>): LicenseRow {
  return parseInput('body', rowSchema, cells);
}
