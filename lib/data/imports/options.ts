import iconv from 'iconv-lite';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import { DATE_ORDERS } from './cells/dates';
import { FIELDS, type Field } from './fields';

const flag = z.union([z.boolean(), z.stringbool()], { error: 'Use true or false.' }).optional();

const isField = (name: string): name is Field => FIELDS.includes(name as Field);

const columns = input
  .line(4096)
  .transform((list) => list.split(',').map((name) => name.trim()))
  .refine(
    (names) => names.every((name) => name === '' || isField(name)),
    `Use these, with commas: ${FIELDS.join(', ')}.`,
  )
  .transform((names) => names.map((name) => (isField(name) ? name : undefined)));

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
    .describe('The field of each column in order, with commas. An empty one is not imported.'),
  explain: flag.describe('Adds `reading`: how the columns and the first rows were understood.'),
});

export type ImportOptions = z.output<typeof importOptions>;
