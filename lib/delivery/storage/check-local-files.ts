import { existsSync } from 'node:fs';
import { pool } from '@/lib/platform/database';
import { log } from '@/lib/platform/log';
import { localPath, NOT_SHARED } from './local-store';
import { removeAbandonedUploads } from './remove-unused';

/** At a start: warns if another node has files that this one cannot see. */
export async function checkLocalFiles(): Promise<void> {
  await removeAbandonedUploads();
  const { rows } = await pool().query<{ id: string }>(
    `SELECT b.id FROM release_files f JOIN blobs b ON b.id = f.blob_id
     WHERE store = 'local' ORDER BY f.id DESC LIMIT 100`,
  );
  if (rows.some(({ id }) => !existsSync(localPath(id)))) log().warn(NOT_SHARED);
}
