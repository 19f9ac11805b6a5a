import { execFile } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Account, handOver } from './account';
import { MAJOR_VERSION, SHELL_CHARACTERS, spawnOptions } from './programs';

export const DATABASE_USER = 'licet';

/** PostgreSQL's files, and what it takes to run a server on them. */
export interface Cluster {
  folder: string;
  /** The folder that holds `initdb` and `postgres`. */
  programs: string;
  account: Account | undefined;
}

export function clusterFolder(dataDirectory: string): string {
  return join(dataDirectory, 'postgres');
}

/** Creates the cluster if it is missing, and makes it fit to start. */
export async function prepareCluster(cluster: Cluster): Promise<void> {
  if (!existsSync(cluster.folder)) await create(cluster);
  checkVersion(cluster);
  // A copy or a restored volume may have come with other owners and modes.
  handOver(cluster.account, cluster.folder);
  chmodSync(cluster.folder, 0o700);
  allowOnlyThisUser(cluster);
}

/** Builds it under another name, so that an interrupted start leaves no half-made database. */
async function create(cluster: Cluster): Promise<void> {
  // The npm package's programs are copied to beside it.
  if (SHELL_CHARACTERS.test(cluster.folder)) {
    throw new Error(
      'PostgreSQL cannot be set up under a path that holds ", $, ` or \\. Set LICET_DATA_DIR to another.',
    );
  }
  const draft = `${cluster.folder}.draft`;
  rmSync(draft, { recursive: true, force: true, maxRetries: 10 });
  mkdirSync(draft, { mode: 0o700 });
  handOver(cluster.account, draft);
  await promisify(execFile)(
    join(cluster.programs, 'initdb'),
    [
      `--pgdata=${draft}`,
      `--username=${DATABASE_USER}`,
      '--auth=reject',
      '--encoding=UTF8',
      // Knows the case of every letter, and sorts the same in every build of PostgreSQL. With the
      // C library or ICU, an index that one build made could be out of order for another.
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ],
    spawnOptions(cluster.account),
  );
  renameSync(draft, cluster.folder);
}

function checkVersion({ folder }: Cluster): void {
  const version = Number.parseInt(readFileSync(join(folder, 'PG_VERSION'), 'utf8'));
  if (version === MAJOR_VERSION) return;
  throw new Error(
    `The database in ${folder} was made by PostgreSQL ${version}, and this Licet uses ${MAJOR_VERSION}. Start the version of Licet that made it.`,
  );
}

/** The system vouches for who is connecting, so there is no password to leak. */
function allowOnlyThisUser({ folder }: Cluster): void {
  writeFileSync(join(folder, 'pg_hba.conf'), `local all ${DATABASE_USER} peer map=owner\n`);
  writeFileSync(join(folder, 'pg_ident.conf'), `owner "${userInfo().username}" ${DATABASE_USER}\n`);
}
