import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY_MS } from '@licet/sdk/core';
import { database } from '@/lib/platform/database';
import type { StoredBlob } from '@/lib/platform/generated/client';
import type { Job } from '@/lib/platform/queue';
import { IN_USE_SQL, STORES } from './blobs';
import { incomingFolder } from './local-store';

/** What a process was receiving when it was killed. */
export async function removeAbandonedUploads(): Promise<void> {
  for (const name of await readdir(incomingFolder()).catch(() => [])) {
    const path = join(incomingFolder(), name);
    const file = await stat(path).catch(() => undefined);
    if (file && file.mtimeMs < Date.now() - DAY_MS) await rm(path, { force: true });
  }
}

/** The row goes only if the bytes have gone. */
function removeOne(id: string): Promise<void> {
  return database().$transaction(async (db) => {
    const [blob] = await db.$queryRawUnsafe<Pick<StoredBlob, 'store'>[]>(
      `DELETE FROM blobs b WHERE id = $1 AND NOT ${IN_USE_SQL} RETURNING store`,
      id,
    );
    if (blob) await STORES[blob.store].remove(id);
  });
}

export const removeUnusedBlobs: Job = {
  name: 'remove_unused_blobs',
  schedule: '47 * * * *',
  async run(_nothing, { signal }) {
    await removeAbandonedUploads();
    const unused = await database().$queryRawUnsafe<{ id: string }[]>(
      `SELECT id FROM blobs b WHERE NOT ${IN_USE_SQL} ORDER BY store`,
    );
    for (const { id } of unused) if (!signal.aborted) await removeOne(id);
  },
};
