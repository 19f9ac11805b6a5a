import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { readSettings } from '@/lib/platform/settings';
import { notesOnFiles } from '../backup/files';
import { checkBackup, restoreBackup } from '../backup/restore-backup';
import { takeBackup } from '../backup/take-backup';
import { hasDatabase, joinStorage, knownSecret, startStorage } from '../storage';
import { withTeardown } from '../teardown';

function newFileAt(place: string): string {
  const moment = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const isFolder = statSync(place, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder ? join(place, `licet-${moment}.backup`) : place;
  if (existsSync(path)) throw new Error(`${path} exists already. Choose another name.`);
  return path;
}

export const backupProgram = new Command('backup')
  .description('write the whole database to a file, whether or not the server is running')
  .argument('[file]', 'a new file, or the folder for one that is named after the time', '.')
  .action(async (place: string) => {
    const path = newFileAt(place);
    const manifest = await withTeardown(async (teardown) =>
      takeBackup(await joinStorage(readSettings(process.env), teardown, startStorage), path),
    );
    console.log(`Wrote ${path}. To restore it you need the secret too, which it does not hold.`);
    for (const note of notesOnFiles(manifest)) console.log(note);
  });

export const restoreProgram = new Command('restore')
  .description('put a backup into the database, whether or not the server is running')
  .argument('<file>', 'written by "licet backup", of this version or an older one')
  .option('--replace', 'give up the data that the database holds now')
  .action(async (path: string, { replace = false }: { replace?: boolean }) => {
    const given = readSettings(process.env);
    const backup = await checkBackup(path, given.LICET_BACKUP_SECRET ?? knownSecret(given));
    await withTeardown(async (teardown) => {
      const storage = hasDatabase(given)
        ? await joinStorage(given, teardown, startStorage)
        : await startStorage(given, teardown);
      await restoreBackup(storage, backup, replace);
    });
    for (const { name } of backup.later) console.log(`Applied migration ${name}`);
    console.log(`Restored the backup of ${backup.manifest.takenAt}.`);
    for (const note of notesOnFiles(backup.manifest)) console.log(note);
  });
