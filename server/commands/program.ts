import { Command } from 'commander';
import manifest from '@/package.json' with { type: 'json' };
import { DEFAULT_DATA_DIRECTORY } from '../storage';
import { workerCommand } from '../workers/worker';
import { adminProgram } from './admin';
import { backupProgram, restoreProgram } from './backup';
import { importProgram } from './import';
import { migrateProgram } from './migrate';
import { releaseProgram } from './release';
import { rotateSecretProgram } from './rotate-secret';
import { startProgram } from './start';

const SETTINGS_HELP = `
Settings come from the environment:
  PORT, HOST         where to listen (default: 3000 on localhost)
  LICET_URL          the public address
  LICET_DATA_DIR     the embedded database and its secret (default: ${DEFAULT_DATA_DIRECTORY})
  DATABASE_URL       a PostgreSQL 15 or later to use instead; needs LICET_SECRET
  LICET_ADMIN_TOKEN  on an empty database, creates a vendor with this API token
The rest are in docs/configuration.md.`;

export const program = new Command('licet')
  .description(manifest.description)
  .version(manifest.version)
  .addHelpText('afterAll', SETTINGS_HELP)
  .addCommand(startProgram)
  .addCommand(new Command('worker').action(workerCommand), { hidden: true })
  .addCommand(migrateProgram)
  .addCommand(backupProgram)
  .addCommand(restoreProgram)
  .addCommand(rotateSecretProgram)
  .addCommand(importProgram)
  .addCommand(releaseProgram)
  .addCommand(adminProgram);
