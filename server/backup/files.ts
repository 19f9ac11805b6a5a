// The files of releases that lie in the data directory. Each is a section of the backup.
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { filesFolder } from '@/lib/delivery/storage/local-store';
import { IN_USE_SQL } from '@/lib/delivery/storage/blobs';
import { readSettings } from '@/lib/platform/settings';
import type { ArchiveReader, Section } from './archive';
import type { Manifest } from './manifest';

const folder = (): string => filesFolder(readSettings(process.env));

export async function listFiles(client: pg.Client): Promise<Manifest['files']> {
  const files: Manifest['files'] = { ids: [], inS3: 0, missing: 0 };
  const { rows: tables } = await client.query("SELECT to_regclass('blobs') AS name");
  if (!tables[0].name) return files;
  const { rows } = await client.query<{ id: string; store: string }>(
    `SELECT id, store FROM blobs b WHERE ${IN_USE_SQL} ORDER BY id`,
  );
  const from = folder();
  for (const { id, store } of rows) {
    if (store === 's3') files.inS3++;
    else if (existsSync(join(from, id))) files.ids.push(id);
    else files.missing++;
  }
  return files;
}

export function* fileSections({ files }: Manifest): Iterable<Section> {
  const from = folder();
  for (const id of files.ids) yield createReadStream(join(from, id));
}

/** A blob never changes, so writing one does no harm even if the restore then fails. */
export async function restoreFiles({ files }: Manifest, archive: ArchiveReader): Promise<void> {
  const to = folder();
  if (files.ids.length > 0) await mkdir(to, { recursive: true, mode: 0o700 });
  for (const id of files.ids) {
    const draft = join(to, `${id}.partial`);
    try {
      await pipeline(archive.section(), createWriteStream(draft, { mode: 0o600, flush: true }));
      await rename(draft, join(to, id));
    } finally {
      await rm(draft, { force: true });
    }
  }
}

export function notesOnFiles({ files: { ids, inS3, missing } }: Manifest): string[] {
  return [
    ids.length > 0 && `Release files in the backup: ${ids.length}.`,
    inS3 > 0 && `Release files left to S3, and not in the backup: ${inS3}. Back up the bucket too.`,
    missing > 0 &&
      `Warning: release files that were not in the data directory, and are not in the backup: ${missing}.`,
  ].filter((note) => note !== false);
}
