import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { z } from 'zod';
import { ID_PATTERN } from '@/lib/platform/ids';
import { damaged, readArchive, type ArchiveReader } from './archive';

/** A backup's first section. One for each table follows, in COPY's text format, then the jobs, and then one for each file. */
const manifestSchema = z.object({
  version: z.string(),
  takenAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  key: z.object({ wrapped: z.string(), identity: z.string() }),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** The blobs of releases that follow, and how many were left to S3 or not found. */
  files: z
    .object({ ids: z.array(z.string().regex(ID_PATTERN)), inS3: z.int(), missing: z.int() })
    .default({ ids: [], inS3: 0, missing: 0 }),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest['tables'][number];

export async function openBackup(
  path: string,
): Promise<{ manifest: Manifest; archive: ArchiveReader }> {
  const archive = readArchive(path);
  const json = await text(archive.section());
  try {
    return { manifest: manifestSchema.parse(JSON.parse(json)), archive };
  } catch (cause) {
    throw damaged(path, cause);
  }
}

/** Reads the whole file, and throws unless it is as it was written. */
export async function verifyBackup(path: string): Promise<Manifest> {
  const { manifest, archive } = await openBackup(path);
  for (let left = manifest.tables.length + 1 + manifest.files.ids.length; left > 0; left--)
    await finished(Readable.from(archive.section()).resume());
  await archive.end();
  return manifest;
}
