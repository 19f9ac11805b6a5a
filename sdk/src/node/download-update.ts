import { createHash, randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import type { Update } from '../core/update-format';
import { LicetError } from '../platform/licet-error';

export interface DownloadOptions {
  onProgress?: (received: number, total: number) => void;
  signal?: AbortSignal;
  /** In place of the global one, such as one that uses a proxy. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

async function* bytesAt(
  url: string,
  { fetch: get = fetch, signal }: DownloadOptions,
): AsyncIterable<Uint8Array> {
  let reason: string;
  try {
    const response = await get(url, { signal });
    if (response.ok) return yield* (response.body ?? []) as AsyncIterable<Uint8Array>;
    const answer = await response.json().catch(() => undefined);
    reason = answer?.error?.message ?? `The server answered ${response.status}.`;
  } catch (cause) {
    signal?.throwIfAborted();
    throw new LicetError('UNREACHABLE', 'The download broke off.', { cause });
  }
  throw new LicetError('DOWNLOAD_REFUSED', reason);
}

/**
 * Saves an update's file at `path`, which is left alone unless all of it matches the signed digest.
 * Throws a `LicetError` whose code is `UNREACHABLE`, `DOWNLOAD_REFUSED` or `DIGEST_MISMATCH`.
 *
 * @example
 * const { update } = await checkForUpdate(options);
 * if (update) await downloadUpdate(update, join(tmpdir(), update.file.name));
 */
export async function downloadUpdate(
  { file }: Update,
  path: string,
  options: DownloadOptions = {},
): Promise<void> {
  const draft = `${path}.${randomUUID()}.partial`;
  const hash = createHash('sha256');
  let received = 0;
  const handle = await open(draft, 'wx');
  try {
    for await (const chunk of bytesAt(file.url, options)) {
      if ((received += chunk.length) > file.size) break;
      hash.update(chunk);
      await handle.appendFile(chunk);
      options.onProgress?.(received, file.size);
    }
    if (received !== file.size || hash.digest('hex') !== file.sha256)
      throw new LicetError(
        'DIGEST_MISMATCH',
        `What arrived is not ${file.name} as it was published.`,
      );
    await handle.close();
    await rename(draft, path);
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}
