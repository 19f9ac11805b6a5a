import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './run.mjs';

const POLL_MS = 200;

/**
 * Does `work` unless it is done already. Two commands in one checkout would spoil each other's
 * install or build, so the second waits, and then usually finds nothing left to do.
 * @param {() => boolean} isDone
 * @param {() => Promise<void>} work
 * @param {string} [lockFile]
 * @returns {Promise<void>}
 */
export async function doOnce(isDone, work, lockFile = join(ROOT, '.licet-build.pid')) {
  if (isDone()) return;
  for (let polls = 0; !tryLock(lockFile); polls++) {
    if (polls === 1) console.log(`Waiting for the process named in ${lockFile}…`);
    await sleep(POLL_MS);
  }
  try {
    if (!isDone()) await work();
  } finally {
    rmSync(lockFile, { force: true });
  }
}

/**
 * @param {string} lockFile
 * @returns {boolean}
 */
function tryLock(lockFile) {
  try {
    writeFileSync(lockFile, `${process.pid}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (!isHeld(lockFile)) rmSync(lockFile, { force: true });
    return false;
  }
}

/**
 * @param {string} lockFile
 * @returns {boolean}
 */
function isHeld(lockFile) {
  try {
    const pid = Number(readFileSync(lockFile, 'utf8'));
    // A restarted container gives us the very id of the process that was killed.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error.code !== 'ESRCH';
  }
}
