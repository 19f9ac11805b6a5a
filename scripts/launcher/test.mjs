import { ensureBrowser } from './browser.mjs';
import { buildAll, buildGuardedApp, buildSdk, buildServer } from './build.mjs';
import { runTool } from './run.mjs';

const GUARDED_APPS = ['examples/next-app', 'e2e/fixtures/proxy-app'];

/** @returns {Promise<void>} */
async function buildProductAndApps() {
  await buildAll();
  for (const app of GUARDED_APPS) await buildGuardedApp(app);
}

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const SUITES = {
  async unit(args) {
    await buildServer();
    await buildSdk();
    await runTool('vitest', ['run', '--project=unit', ...args]);
  },
  async http(args) {
    await buildProductAndApps();
    await runTool('vitest', ['run', '--project=http', ...args]);
  },
  async browser(args) {
    const CHROME_PATH = await ensureBrowser();
    await buildProductAndApps();
    await runTool('playwright', ['test', ...args], { env: { CHROME_PATH } });
  },
};

/**
 * Runs every suite, or the one named first, which is handed the other arguments.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runTests([name, ...args]) {
  if (name === undefined) {
    for (const suite of Object.values(SUITES)) await suite([]);
  } else if (Object.hasOwn(SUITES, name)) {
    await SUITES[name](args);
  } else {
    throw new Error(`Choose a suite: ${Object.keys(SUITES).join(', ')}.`);
  }
}
