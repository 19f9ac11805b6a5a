import { ensureBrowser } from './browser.mjs';
import { buildAll, buildGuardedApp, buildSdk, buildServer } from './build.mjs';
import { runTool } from './run.mjs';

/** @typedef {Record<string, (args: string[]) => Promise<void>>} Suites */

const GUARDED_APPS = ['examples/next-app', 'e2e/fixtures/proxy-app'];

/** @returns {Promise<void>} */
async function buildProductAndApps() {
  await buildAll();
  for (const app of GUARDED_APPS) await buildGuardedApp(app);
}

/**
 * @param {string} project
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function runInBrowser(project, args) {
  const CHROME_PATH = await ensureBrowser();
  await buildProductAndApps();
  await runTool('playwright', ['test', `--project=${project}`, ...args], { env: { CHROME_PATH } });
}

/**
 * @param {string[]} projects
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function runFromSource(projects, args) {
  await buildServer();
  await buildSdk();
  await runTool('vitest', ['run', ...projects.map((name) => `--project=${name}`), ...args]);
}

/** @type {Suites} */
const SUITES = {
  unit: (args) => runFromSource(['unit'], args),
  rules: (args) => runFromSource(['rules'], args),
  async http(args) {
    await buildProductAndApps();
    await runTool('vitest', ['run', '--project=http', ...args]);
  },
  browser: (args) => runInBrowser('browser', args),
};

/** @type {Suites} */
const LONG_SUITES = {
  async http(args) {
    await buildAll();
    await runTool('vitest', ['run', '--project=long', ...args]);
  },
  browser: (args) => runInBrowser('long', args),
};

/**
 * Runs every suite, or the one named first, which is handed the other arguments.
 * @param {Suites} suites
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function runSuites(suites, [name, ...args]) {
  if (name === undefined) {
    // One run shows every failure, since a second takes as long again.
    const failures = [];
    for (const suite of Object.values(suites))
      await suite([]).catch((error) => failures.push(error.message));
    if (failures.length > 0) throw new Error(failures.join('\n'));
  } else if (Object.hasOwn(suites, name)) {
    await suites[name](args);
  } else {
    throw new Error(`Choose a suite: ${Object.keys(suites).join(', ')}.`);
  }
}

/** @type {(args: string[]) => Promise<void>} */
export const runQuickTests = (args) => runFromSource(['unit', 'rules'], args);

/** @type {(args: string[]) => Promise<void>} */
export const runTests = (args) => runSuites(SUITES, args);

/** @type {(args: string[]) => Promise<void>} */
export const runLongTests = (args) => runSuites(LONG_SUITES, args);
