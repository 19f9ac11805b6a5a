import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { runTool, step } from './run.mjs';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
];

const HOW_TO_INSTALL = `The browser tests need Chrome or Chromium. Do one of these, then run the tests again:
  Debian   sudo apt-get update && sudo apt-get install chromium
  macOS    brew install --cask google-chrome
  others   npx playwright install --with-deps chromium
or set CHROME_PATH to the browser's program.`;

/**
 * The path of a Chrome or Chromium that runs on this machine.
 * @returns {Promise<string | undefined>}
 */
export async function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH) {
    if (runs(CHROME_PATH)) return CHROME_PATH;
    throw new Error(`CHROME_PATH is wrong: ${CHROME_PATH} is not a browser that runs.`);
  }
  const { chromium } = await import('@playwright/test');
  const onPath = COMMANDS.flatMap((name) => PATH.split(delimiter).map((bin) => join(bin, name)));
  return [...onPath, ...APPLICATIONS, chromium.executablePath()].find(runs);
}

/**
 * Finds a browser, else has Playwright download one, else says how to get one.
 * @returns {Promise<string>}
 */
export async function ensureBrowser() {
  const browser = (await findBrowser()) ?? (await downloadBrowser());
  if (browser) return browser;
  throw new Error(HOW_TO_INSTALL);
}

/** @returns {Promise<string | undefined>} */
function downloadBrowser() {
  const install = () => runTool('playwright', ['install', '--no-shell', 'chromium']);
  return step('Downloading Chromium', install).then(findBrowser, () => undefined);
}

/**
 * Being there is not enough: a download may lack its libraries, and a stub may lack its snap.
 * @param {string} program
 * @returns {boolean}
 */
function runs(program) {
  return existsSync(program) && spawnSync(program, ['--version'], { timeout: 30_000 }).status === 0;
}
