import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  lstatSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Account, canEnter, databaseAccount } from '../database/account';
import { clusterFolder } from '../database/cluster';
import { shortPathTo } from '../local-socket';
import { reasonOf } from '../system-error';
import { lockDirectory } from './lock';

/** Where a default data directory goes when root's own folders are closed to PostgreSQL. */
const SYSTEM_DATA = '/var/lib';

/** A data directory that this process alone is using. */
export interface DataDirectory {
  path: string;
  /** The same folder, by a path that suits sockets. */
  shortPath: string;
  account: Account | undefined;
  release(): Promise<void>;
}

export interface Location {
  path: string;
  /** A directory that the user chose is used as it is, or not at all. */
  chosen: boolean;
}

/** Creates the data directory if need be, makes it reachable for PostgreSQL, and locks it. */
export async function openDataDirectory(
  location: Location,
  say: (message: string) => void,
): Promise<DataDirectory> {
  const account = databaseAccount();
  const wanted = resolve(location.path);
  const isNewDefault = !location.chosen && !lstatSync(wanted, { throwIfNoEntry: false });
  if (isNewDefault && !canEnter(account, dirname(wanted))) {
    const elsewhere = mkdtempSync(join(SYSTEM_DATA, 'licet-'));
    symlinkSync(elsewhere, wanted);
    say(`PostgreSQL's user may not enter ${dirname(wanted)}, so the data goes to ${elsewhere}.`);
  }

  const path = create(wanted, account);
  if (!canEnter(account, path)) {
    throw new Error(
      `PostgreSQL runs as the user "postgres", who may not enter ${path}. Set LICET_DATA_DIR to a new folder outside root's own, such as ${SYSTEM_DATA}/licet.`,
    );
  }
  const shortPath = shortPathTo(path);
  const release = await lockDirectory(shortPath);
  if (!release) {
    throw new Error(
      `The data directory ${path} is in use by another Licet. Stop that one, or set LICET_DATA_DIR.`,
    );
  }
  return { path, shortPath, account, release };
}

function create(wanted: string, account: Account | undefined): string {
  try {
    createFolders(wanted, account);
    const path = realpathSync(wanted);
    accessSync(path, constants.R_OK | constants.W_OK | constants.X_OK);
    // A folder that holds something else is not Licet's to open up.
    if (readdirSync(path).length === 0 || existsSync(clusterFolder(path)))
      letThrough(account, path);
    return path;
  } catch (cause) {
    throw new Error(
      `Cannot use ${wanted} as the data directory (${reasonOf(cause)}). Set LICET_DATA_DIR to a folder you may write to.`,
      { cause },
    );
  }
}

function createFolders(path: string, account: Account | undefined): void {
  if (existsSync(path)) return;
  createFolders(dirname(path), account);
  mkdirSync(path, { recursive: true, mode: 0o700 });
  letThrough(account, path);
}

/** Lets PostgreSQL pass through a folder of Licet's, without listing or changing it. */
function letThrough(account: Account | undefined, folder: string): void {
  if (!account || canEnter(account, folder) || !canEnter(account, dirname(folder))) return;
  const { uid, mode } = statSync(folder);
  chownSync(folder, uid, account.gid);
  chmodSync(folder, (mode & ~0o070) | 0o010);
}
