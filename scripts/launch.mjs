// What `npm start`, `npm test` and the other scripts run. It has to work on a fresh clone, so it
// and everything under `launcher/` import nothing but Node.
import { resolve } from 'node:path';
import { buildAll, buildGuardedApp, buildServer } from './launcher/build.mjs';
import { followNpm } from './launcher/follow-npm.mjs';
import { checkNode, installPackages } from './launcher/install.mjs';
import { ROOT } from './launcher/run.mjs';
import { runTests } from './launcher/test.mjs';

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const COMMANDS = {
  build: buildAll,
  test: runTests,
  async start(args) {
    if (!args.some((arg) => arg === '--help' || arg === '-h')) await buildAll();
    await become('licet', ['start', ...args]);
  },
  dev: (args) => become('licet', ['start', '--dev', ...args]),
  async demo() {
    await buildAll();
    await buildGuardedApp('examples/next-app');
    await become('demo', []);
  },
  async bench([name = 'validate', ...args]) {
    await buildAll();
    await become(`bench-${name}`, args);
  },
  migration: (args) => become('schema', ['migration', ...args]),
  drift: (args) => become('schema', ['drift', ...args]),
};

/**
 * Runs a bundled program in this very process, so that signals need no passing on.
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function become(program, args) {
  await buildServer();
  process.argv.splice(2, Infinity, ...args);
  await import(`../dist/${program}.js`);
}

/** @returns {void} */
function enterProject() {
  // A relative folder means one beside the user, wherever npm has taken us.
  const { env } = process;
  for (const name of ['LICET_DATA_DIR', 'LICET_POSTGRES_BIN'])
    if (env[name]?.trim()) env[name] = resolve(env.INIT_CWD ?? '.', env[name]);
  process.chdir(ROOT);
}

try {
  const [name = '', ...args] = process.argv.slice(2);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new Error(`Choose a command: ${Object.keys(COMMANDS).join(', ')}.`);
  }
  checkNode();
  followNpm();
  enterProject();
  await installPackages();
  await COMMANDS[name](args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
