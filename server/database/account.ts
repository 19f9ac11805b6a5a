import { spawnSync } from 'node:child_process';
import { chownSync, lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Whom PostgreSQL runs as, in the form that `spawn` takes. */
export interface Account {
  uid: number;
  gid: number;
}

const NAME = 'postgres';

/** PostgreSQL refuses to run as root, so root lends it an account. Anyone else needs none. */
export function databaseAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const account = findAccount() ?? createAccount();
  if (account) return account;
  throw new Error(
    `PostgreSQL cannot run as root, and no "${NAME}" user could be created for it. Create one, start Licet as an ordinary user, or set DATABASE_URL.`,
  );
}

function findAccount(): Account | undefined {
  const idOf = (flag: string): number =>
    Number.parseInt(spawnSync('id', [flag, NAME], { encoding: 'utf8' }).stdout);
  const uid = idOf('-u');
  return Number.isNaN(uid) ? undefined : { uid, gid: idOf('-g') };
}

function createAccount(): Account | undefined {
  const options = ['--system', '--user-group', '--no-create-home', '--shell', '/bin/false'];
  spawnSync('useradd', [...options, NAME], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
  });
  return findAccount();
}

/** Asks the system, which alone knows about access lists and mounts. */
export function canEnter(account: Account | undefined, folder: string): boolean {
  return !account || spawnSync('test', ['-x', folder], { ...account, cwd: '/' }).status === 0;
}

/** Makes the account the owner of a folder and all in it. Its number may differ between machines. */
export function handOver(account: Account | undefined, folder: string): void {
  if (!account || statSync(folder).uid === account.uid) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) handOver(account, path);
    else lchownSync(path, account.uid, account.gid);
  }
  // Last, so that an interrupted hand-over is taken up again.
  chownSync(folder, account.uid, account.gid);
}
