import { CONTENT_MODES, contentPathFault } from '@licet/sdk/content';
import { z } from 'zod';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';

const mode = z.enum(CONTENT_MODES);

export const contentSchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    feature_id: output.maybeText,
    name: z.string(),
    path: z.string(),
    mode,
    size: z.int().describe('In bytes.'),
    sha256: z.string().describe('Of the bytes, in hex.'),
    ...output.timestamps,
  })
  .meta({ id: 'Content' });

export const contentFields = z.strictObject({
  path: input.name
    .superRefine((path, ctx) => {
      const fault = path && contentPathFault(path);
      if (fault) ctx.addIssue(fault);
    })
    .describe("Where it goes in the app's folder, such as config/app.json."),
  name: input.name.optional().describe('Unique within the product. Defaults to the path.'),
  mode: mode.optional().describe('How it is written into that file. Defaults to replace.'),
  feature_id: input.clearable(input.id).describe('Only licenses with this feature receive it.'),
});
