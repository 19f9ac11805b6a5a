#!/usr/bin/env node
import { Command, Option } from 'commander';
import manifest from '@/package.json' with { type: 'json' };
import { adminProgram } from './admin-command';
import { backupProgram, restoreProgram } from './backup/commands';
import { migrateCommand, readWorkerCount, startCommand } from './commands';
import { followNpm } from './follow-npm.mjs';
import { importProgram } from './import-command';
import { rotateSecretProgram } from './rotate-secret';
import { runCommand } from './run-command';
import { DEFAULT_DATA_DIRECTORY } from './storage';
import { workerCommand } from './workers/worker';

const SETTINGS_HELP = `
Settings come from the environment:
  PORT, HOST         where to listen (default: 3000 on localhost)
  LICET_URL          the public address
  LICET_DATA_DIR     the embedded database and its secret (default: ${DEFAULT_DATA_DIRECTORY})
  DATABASE_URL       a PostgreSQL 15 or later to use instead; needs LICET_SECRET
  LICET_ADMIN_TOKEN  on an empty database, creates a vendor with this API token
The rest are in docs/configuration.md.`;

const program = new Command('licet')
  .description(manifest.description)
  .version(manifest.version)
  .addHelpText('afterAll', SETTINGS_HELP);

program
  .command('start')
  .description('start the portal, with its database unless DATABASE_URL is set')
  .option('--dev', 'serve the sources, and reload them as they change')
  .addOption(
    new Option('--workers <count>', 'processes that serve, such as one for each core')
      .argParser(readWorkerCount)
      .conflicts('dev'),
  )
  .action(startCommand);

program.command('worker', { hidden: true }).action(workerCommand);

program
  .command('migrate')
  .description('bring the database up to date, as "start" does, and exit')
  .action(migrateCommand);

program.addCommand(backupProgram);
program.addCommand(restoreProgram);
program.addCommand(rotateSecretProgram);
program.addCommand(importProgram);
program.addCommand(adminProgram);

// Through npx or a script of the user's, unless that sends it to the background.
followNpm(/^['"]?licet\b[^&]*$/);
await runCommand(() => program.parseAsync());
