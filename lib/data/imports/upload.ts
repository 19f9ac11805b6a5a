import { createHash } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiError } from '@/lib/api/errors';
import type { ApiRequest } from '@/lib/api/http';
import { withMutex } from '@/lib/platform/mutex';
import { IMPORT_LIMITS, MIB } from './limits';

export interface Upload {
  path: string;
  /** SHA-256, in hex. */
  digest: string;
}

export type Sender = Pick<ApiRequest, 'header' | 'streamBody'>;

function checkSize(bytes: number): void {
  if (bytes > IMPORT_LIMITS.fileBytes)
    throw new ApiError(
      'PAYLOAD_TOO_LARGE',
      `The file is larger than ${IMPORT_LIMITS.fileBytes / MIB} MiB.`,
    );
}

async function save(sender: Sender, path: string): Promise<Upload> {
  const hash = createHash('sha256');
  let size = 0;
  async function* measured(): AsyncIterable<Uint8Array> {
    try {
      for await (const chunk of sender.streamBody()) {
        checkSize((size += chunk.length));
        hash.update(chunk);
        yield chunk;
      }
    } catch (error) {
      throw error instanceof ApiError
        ? error
        : new ApiError('INVALID_REQUEST', 'The upload broke off.');
    }
  }
  await writeFile(path, measured());
  return { path, digest: hash.digest('hex') };
}

/**
 * Takes the whole body into a private file first, so that a slow sender holds no connection to the
 * database. A process then works on one file at a time, which bounds its memory.
 */
export async function withUpload<T>(
  sender: Sender,
  work: (upload: Upload) => Promise<T>,
): Promise<T> {
  checkSize(Number(sender.header('content-length')));
  if (sender.header('content-type')?.startsWith('multipart/'))
    throw new ApiError('INVALID_REQUEST', 'Send the file itself as the body, not a form.');
  const folder = await mkdtemp(join(tmpdir(), 'licet-import-'));
  try {
    const upload = await save(sender, join(folder, 'upload'));
    return await withMutex('imports', () => work(upload));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
