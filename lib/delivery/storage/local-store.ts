import { open, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ApiError } from '@/lib/api/errors';
import { settings, type Settings } from '@/lib/platform/settings';
import type { Store } from './store';

/** Four times Node's default, which spends much of a download on system calls. */
const READ_BYTES = 256 * 1024;

export const NOT_SHARED =
  'A release file is not in the data directory of this node. Several nodes need LICET_S3_URL, or one "files" folder that all of them mount.';

export function filesFolder({ LICET_DATA_DIR }: Settings = settings()): string {
  return resolve(/* turbopackIgnore: true */ LICET_DATA_DIR ?? '.licet', 'files');
}

/** Beside the files, so that a finished upload is only renamed. */
export const incomingFolder = (): string => join(filesFolder(), 'incoming');

export const localPath = (id: string): string =>
  join(/* turbopackIgnore: true */ filesFolder(), id);

export const localStore: Store = {
  put: ({ id, path }) => rename(path, localPath(id)),
  async read(id, range) {
    const file = await open(localPath(id)).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? new ApiError('UNAVAILABLE', NOT_SHARED) : error;
    });
    return file.createReadStream({ ...range, highWaterMark: READ_BYTES });
  },
  remove: (id) => rm(localPath(id), { force: true }),
};
