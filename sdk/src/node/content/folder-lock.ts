import { lstat, mkdir, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ContentError } from '../../content/content-error';
import { RESERVED_NAME } from '../../content/path';
import { hasCode, unlessMissing } from '../private-file';

/** A holder touches the lock as it works, so one this old belongs to a process that died. */
const STALE_MS = 10_000;
const PATIENCE_MS = 60_000;

async function tryToTake(lock: string): Promise<boolean> {
  try {
    await mkdir(lock);
    return true;
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
    const held = await unlessMissing(lstat(lock));
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_MS)
      await rm(lock, { recursive: true, force: true });
    return false;
  }
}

/** The workers of one app often start together. They write the folder one at a time. */
export async function withFolderLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  const lock = join(root, `${RESERVED_NAME}.lock`);
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await tryToTake(lock))) {
    if (performance.now() > deadline)
      throw new ContentError('FOLDER_BUSY', `Another process is still writing content to ${root}.`);
    await sleep(25);
  }
  const touch = (): void => void utimes(lock, new Date(), new Date()).catch(() => undefined);
  const touching = setInterval(touch, STALE_MS / 4);
  try {
    return await work();
  } finally {
    clearInterval(touching);
    await rm(lock, { recursive: true, force: true });
  }
}
