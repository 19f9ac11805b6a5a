import { z } from 'zod';
import * as output from '@/lib/api/output';
import { SETTLING_OPTIONS } from './fault';
import { FIELDS } from './fields';
import { PRESET_NAMES } from './presets/presets';

const ACTIONS = ['create', 'update', 'skip'] as const;
const OUTCOMES = ['usable', 'expired', 'refused'] as const;

export type Outcome = (typeof OUTCOMES)[number];

const text = z.string().optional();

const finding = z
  .object({
    row: z
      .int()
      .optional()
      .describe('As a spreadsheet numbers them. Left out if it is about the file.'),
    column: text.describe('Its header in the file.'),
    message: z.string(),
    option: z
      .enum(SETTLING_OPTIONS)
      .optional()
      .describe('The query parameter that would settle it.'),
    value: text.describe('For `values`: the text to give a meaning to.'),
    choices: z.array(z.string()).optional().describe('For `values`: what it could mean.'),
  })
  .meta({ id: 'ImportFinding' });

const previewRow = z.object({
  row: z.int(),
  action: z.enum(ACTIONS),
  license_key_last4: z.string(),
  customer_name: output.maybeText,
  customer_email: output.maybeText,
  status: text,
  expires_at: output.maybeTime,
  max_activations: output.maybeInteger,
  outcome: z.enum(OUTCOMES),
  reason: text.describe('Why it will not be usable.'),
  changes: z
    .array(z.object({ field: z.string(), from: text, to: text }))
    .optional()
    .describe('Of an update. An empty value is left out.'),
});

const refusedRow = z.object({
  row: z.int(),
  outcome: z.enum(['expired', 'refused', 'passed_over', 'error']),
  license_key_last4: text,
  customer_name: text,
  customer_email: text,
  reason: z.string(),
});

export const importResult = z
  .object({
    created: z.int(),
    updated: z.int(),
    skipped: z.int().describe('Already as the file says, or revoked, deleted or replaced.'),
    errors: z.array(finding),
    warnings: z.array(finding).optional(),
    reading: z
      .object({
        columns: z.array(
          z.object({
            name: z.string(),
            field: z.enum(FIELDS).optional(),
            example: text,
            ignored: z.boolean().optional().describe('By the request or the preset.'),
            doubt: text.describe('Why it has to be mapped or ignored.'),
          }),
        ),
        rows: z
          .array(previewRow)
          .describe('Some good rows of each outcome, and of each kind of update.'),
        preset: z.enum(PRESET_NAMES).optional(),
        totals: z
          .object({
            usable: z.int(),
            expired: z.int(),
            refused: z.int(),
            passed_over: z.int().describe('Rows that are no license.'),
            new_customers: z.int(),
            seats_taken: z.int(),
          })
          .optional(),
        import_id: text.describe('Once it is stored.'),
      })
      .optional(),
    refused: z.array(refusedRow).optional(),
  })
  .meta({ id: 'ImportResult' });

export type ImportResult = z.output<typeof importResult>;
export type PreviewRow = z.input<typeof previewRow>;
export type RefusedRow = z.output<typeof refusedRow>;
