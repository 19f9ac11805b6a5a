import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import { takeAdvisoryLock, transaction } from '@/lib/api/transaction';
import { Prisma, type StoredBlob } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { settings } from '@/lib/platform/settings';
import { incomingFolder, localStore } from './local-store';
import { s3Store } from './s3-store';
import type { ByteRange, Received, Store } from './store';

export const MIB = 2 ** 20;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const STORES: Record<StoredBlob['store'], Store> = { local: localStore, s3: s3Store };

/** Whether the blob `b` belongs to a file, or may be about to. */
export const IN_USE_SQL = `(b.touched_at > now() - interval '1 day'
  OR EXISTS (SELECT FROM release_files WHERE blob_id = b.id)
  OR EXISTS (SELECT FROM release_files WHERE part_ids @> ARRAY[b.id]))`;

/** Gives a check that throws for a size that is too much for one file, or for what the vendor has left. */
async function sizeCheck(ctx: Context): Promise<(size: number) => void> {
  const { LICET_MAX_FILE_MB: fileLimit, LICET_VENDOR_STORAGE_MB: vendorLimit } = settings();
  const [row] = await ctx.db.$queryRaw<{ used: number }[]>`
    SELECT coalesce(sum(size), 0)::float8 AS used FROM blobs b
    WHERE vendor_id = ${ctx.vendorId} AND ${Prisma.raw(IN_USE_SQL)}`;
  return (size) => {
    if (size > fileLimit * MIB)
      throw new ApiError('PAYLOAD_TOO_LARGE', `A file may have at most ${fileLimit} MiB.`);
    if (size + (row?.used ?? 0) > vendorLimit * MIB)
      throw new ApiError(
        'PAYLOAD_TOO_LARGE',
        `Your releases may take at most ${vendorLimit} MiB in all. Delete old ones first.`,
      );
  };
}

async function spool(
  id: string,
  path: string,
  bytes: Bytes,
  checkSize: (size: number) => void,
): Promise<Received> {
  const hashes = [createHash('sha1'), createHash('sha256'), createHash('sha512')];
  let size = 0;
  async function* measured(): AsyncIterable<Uint8Array> {
    try {
      for await (const chunk of bytes) {
        checkSize((size += chunk.length));
        for (const hash of hashes) hash.update(chunk);
        yield chunk;
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ECONNRESET') throw error;
      throw new ApiError('INVALID_REQUEST', 'The upload was cut short.');
    }
  }
  await pipeline(
    measured(),
    createWriteStream(path, { mode: 0o600, flush: true, highWaterMark: MIB }),
  );
  const [sha1 = '', sha256 = '', sha512 = ''] = hashes.map((hash) => hash.digest('hex'));
  return { id, path, size, sha1, sha256, sha512 };
}

/** Takes an upload into a temporary file, which is gone again when `work` ends. */
export async function receive<T>(
  ctx: Context,
  { bytes, declaredSize = 0 }: { bytes: Bytes; declaredSize?: number },
  work: (received: Received) => Promise<T>,
): Promise<T> {
  const checkSize = await sizeCheck(ctx);
  checkSize(declaredSize);
  await mkdir(incomingFolder(), { recursive: true, mode: 0o700 });
  const id = newId('blob');
  const path = join(incomingFolder(), id);
  try {
    return await work(await spool(id, path, bytes, checkSize));
  } finally {
    await rm(path, { force: true });
  }
}

/** Marks a blob that nothing awaits any longer: from now on only a file keeps it. */
export async function settleBlob(ctx: Context, id: string): Promise<void> {
  await ctx.db.storedBlob.updateMany({
    where: { id },
    data: { touched_at: new Date(0), holder: null },
  });
}

/** Removes a blob that no file uses. If its store cannot be reached, the hourly job does it later. */
export async function discardBlob(ctx: Context, { id, store }: StoredBlob): Promise<void> {
  try {
    await settleBlob(ctx, id);
    await transaction(ctx, async ({ db }) => {
      const { count } = await db.storedBlob.deleteMany({ where: { id, files: { none: {} } } });
      if (count > 0) await STORES[store].remove(id);
    });
  } catch {}
}

/** The row comes first, so that whatever a crash leaves in the store is found and removed. */
export async function storeBlob(
  ctx: Context,
  product_id: string,
  received: Received,
): Promise<StoredBlob> {
  const { id, size, sha1, sha256, sha512 } = received;
  const store = settings().LICET_S3_URL ? 's3' : 'local';
  const blob = await transaction(ctx, async (ctx) => {
    await takeAdvisoryLock(ctx, 'storage');
    (await sizeCheck(ctx))(size);
    return ctx.db.storedBlob.create({
      data: { id, vendor_id: ctx.vendorId, product_id, store, size, sha1, sha256, sha512 },
    });
  });
  try {
    await STORES[store].put(received);
    return blob;
  } catch (error) {
    await discardBlob(ctx, blob);
    throw error;
  }
}

export function readBlob({ id, store }: StoredBlob, range?: ByteRange): Promise<Readable> {
  return STORES[store].read(id, range);
}
