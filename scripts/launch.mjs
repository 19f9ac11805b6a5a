// What `npm start`, `npm test` and the other scripts run. It has to work on a fresh clone, so it
// and everything under `launcher/` import nothing but Node.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { followNpm } from '../server/follow-npm.mjs';
import { ensureBrowser } from './launcher/browser.mjs';
import { buildAll, buildGuardedApp, buildServer, packSdk } from './launcher/build.mjs';
import { checkNode, installPackages } from './launcher/install.mjs';
import { ROOT, runTool } from './launcher/run.mjs';
import { runLongTests, runQuickTests, runTests } from './launcher/test.mjs';

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const COMMANDS = {
  build: buildAll,
  prepare: buildAll,
  test: runTests,
  'test:quick': runQuickTests,
  'test:long': runLongTests,
  async start(args) {
    if (!args.some((arg) => arg === '--help' || arg === '-h')) await buildAll();
    await become('licet', ['start', ...args]);
  },
  async dev(args) {
    await packSdk();
    await become('licet', ['start', '--dev', ...args]);
  },
  packages: (args) => runTool('vitest', ['run', '--project=packages', ...args]),
  async demo() {
    await buildAll();
    await buildGuardedApp('examples/next-app');
    await become('demo', []);
  },
  async screenshots() {
    await buildAll();
    process.env.CHROME_PATH = await ensureBrowser();
    await become('screenshots', []);
  },
  async bench([name = 'validate', ...args]) {
    await buildAll();
    await become(`bench-${name}`, args);
  },
  samples: () => runTool('vitest', ['run', '--project=samples']),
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

/**
 * npm runs `prepare` to make a package of the checkout, but also after an install in it.
 * @returns {boolean}
 */
function isPlainInstall() {
  const { npm_command: command = '', INIT_CWD = '.' } = process.env;
  return !['pack', 'publish'].includes(command) && realpathSync(INIT_CWD) === ROOT;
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
  if (name === 'prepare' && isPlainInstall()) process.exit();
  checkNode();
  followNpm(/^node scripts\/launch\.mjs/);
  enterProject();
  await installPackages();
  await COMMANDS[name](args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
