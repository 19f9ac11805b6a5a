#!/usr/bin/env node
import { program } from './commands/program';
import { followNpm } from './follow-npm.mjs';
import { runCommand } from './run-command';

// Through npx or a script of the user's, unless that sends it to the background.
followNpm(/^['"]?licet\b[^&]*$/);
await runCommand(() => program.parseAsync());
