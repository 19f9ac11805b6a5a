import { z } from 'zod';
import * as output from '@/lib/api/output';
import { SETTLING_OPTIONS } from './fault';
import { FIELDS } from './fields';
import { ACTIONS } from './plan-rows';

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
          z.object({ name: z.string(), field: z.enum(FIELDS).optional(), example: text }),
        ),
        rows: z.array(previewRow).describe('The first good rows.'),
      })
      .optional(),
  })
  .meta({ id: 'ImportResult' });

export type ImportResult = z.output<typeof importResult>;
export type PreviewRow = z.input<typeof previewRow>;
