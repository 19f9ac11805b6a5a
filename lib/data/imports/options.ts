import iconv from 'iconv-lite';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import { DATE_ORDERS } from './cells/dates';
import { parseColumnMap, parseValues, UNDECIDED } from './columns/mappings';
import { FIELDS, type Field } from './fields';
import { PRESET_NAMES } from './presets/presets';

const flag = z.union([z.boolean(), z.stringbool()], { error: 'Use true or false.' }).optional();

const isField = (name: string): name is Field => FIELDS.includes(name as Field);

const columns = input
  .line(4096)
  .transform((list) => list.split(',').map((name) => name.trim()))
  .refine(
    (names) => names.every((name) => name === '' || name === UNDECIDED || isField(name)),
    `Use these, with commas: ${FIELDS.join(', ')}.`,
  )
  .transform((names) =>
    names.map((name) => (isField(name) || name === UNDECIDED ? name : undefined)),
  );

const map = input
  .line(8192)
  .refine(
    (list) => parseColumnMap(list)?.every(({ field }) => field === 'ignore' || isField(field)),
    `Use Header=field, with commas. A field is ignore, or one of: ${FIELDS.join(', ')}.`,
  )
  .transform((list) =>
    parseColumnMap(list)?.map(({ column, field }) => ({
      column,
      field: isField(field) ? field : undefined,
    })),
  );

const values = input
  .line(8192)
  .refine(parseValues, 'Use Header:value=meaning, with commas, as in Refunded:1=revoked.')
  .transform(parseValues);

export const importOptions = z.strictObject({
  product_id: input.id.optional().describe('For rows that name no product of yours.'),
  policy_id: input.id.optional().describe('For new licenses whose row names no policy of yours.'),
  dry_run: flag.describe('Checks and counts, and stores nothing.'),
  date_order: z.enum(DATE_ORDERS).optional().describe('How to read a date such as 01/02/2030.'),
  encoding: input.code
    .refine((name) => iconv.encodingExists(name), 'Use a name such as utf-8 or windows-1250.')
    .optional()
    .describe('Of a CSV file, where it cannot be worked out.'),
  sheet: input.name.optional().describe('Defaults to the first with a column of keys.'),
  columns: columns
    .optional()
    .describe(
      'The field of each column in order, with commas. An empty one is not imported, and `auto` goes by its header.',
    ),
  preset: z
    .enum([...PRESET_NAMES, 'none'])
    .optional()
    .describe('Whose export this is. By default its headers tell.'),
  map: map.optional().describe('The fields of single columns: `Valid to=expires_at,Notes=ignore`.'),
  values: values
    .optional()
    .describe(
      'What cells mean: `Refunded:1=revoked,Refunded:0=active`. `*` is any other text, and `skip` leaves the row out.',
    ),
  explain: flag.describe('Adds `reading`: how the file was understood, and what comes of it.'),
  list_refused: flag.describe('Adds `refused`: each row that gives no working key, and why.'),
});

export type ImportOptions = z.output<typeof importOptions>;
