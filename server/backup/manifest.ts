import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { z } from 'zod';
import { damaged, readArchive, type ArchiveReader } from './archive';

/** A backup's first section. One for each table follows, in COPY's text format, and then the jobs. */
const manifestSchema = z.object({
  version: z.string(),
  takenAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  key: z.object({ wrapped: z.string(), identity: z.string() }),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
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
  for (let left = manifest.tables.length + 1; left > 0; left--)
    await finished(Readable.from(archive.section()).resume());
  await archive.end();
  return manifest;
}
