import { chmodSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';

/** Systems allow about 100 bytes for a socket's path, its own name included. */
const LONGEST_FOLDER = 75;

/** A path to `folder` that is short enough for the sockets in it. It lasts as long as the process. */
export function shortPathTo(folder: string): string {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return folder;
  // Not `tmpdir()`, which may itself be long, or closed to the database's account.
  const holder = mkdtempSync('/tmp/licet-');
  chmodSync(holder, 0o711);
  process.once('exit', () => rmSync(holder, { recursive: true, force: true }));
  const link = join(holder, 'data');
  symlinkSync(folder, link);
  return link;
}

/** Tells a live socket from the file that a dead process left behind. */
export function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path);
    socket.once('error', () => resolve(false));
    socket.once('connect', () => {
      socket.destroy();
      resolve(true);
    });
  });
}
