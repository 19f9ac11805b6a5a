import { z } from 'zod';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';
import type { ReleaseFile, StoredBlob } from '@/lib/platform/generated/client';
import { Ecosystem, ReleaseChannel, ReleaseStatus } from '@/lib/platform/generated/enums';

export type StoredFile = ReleaseFile & { blob: StoredBlob };

export const releaseFileSchema = z.preprocess(
  ({ blob, ...file }: Omit<StoredFile, 'manifest'>) => ({
    ...blob,
    ...file,
    package: file.package || undefined,
  }),
  z
    .object({
      id: z.string(),
      version_id: z.string(),
      ecosystem: z.enum(Ecosystem),
      package: output.maybeText,
      name: z.string(),
      platform: output.maybeText,
      architecture: output.maybeText,
      size: output.integer,
      sha256: z.string().describe('In hexadecimal.'),
      sha512: z.string().describe('In hexadecimal.'),
      signature: output.maybeText,
      download_count: output.integer,
      created_at: output.time,
    })
    .meta({ id: 'ReleaseFile' }),
);

export const versionSchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    version: z.string(),
    status: z.enum(ReleaseStatus),
    channel: z.enum(ReleaseChannel),
    notes: z.string(),
    feature_ids: z.array(z.string()),
    files: z.array(releaseFileSchema),
    released_at: output.time,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Version' });

export const versionFields = z.strictObject({
  version: input.code,
  released_at: input.time.optional().describe('Defaults to the moment it is published.'),
  channel: z.enum(ReleaseChannel).optional().describe("Defaults to what the number's label says."),
  notes: z.string().max(16_000).optional().describe('In Markdown.'),
  feature_ids: input
    .setOf(input.id)
    .optional()
    .describe('A license needs all of them to download it.'),
  metadata: input.metadata,
});
