import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT, runNpm, step } from './run.mjs';
import { doOnce } from './mutex.mjs';

/** npm writes this last, as its record of what it installed. */
const INSTALLED = 'node_modules/.package-lock.json';

/** @returns {void} */
export function checkNode() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  throw new Error(`Licet needs Node ${oldest} or later. This is ${process.versions.node}.`);
}

/**
 * Installs the packages of the lock file, unless they are all there.
 * @returns {Promise<void>}
 */
export function installPackages() {
  // Building needs the development packages whatever NODE_ENV says, and no package's own scripts.
  const options = ['--no-save', '--include=dev', '--include=optional', '--ignore-scripts'];
  const install = () => runNpm(['install', ...options, '--loglevel=error'], { quiet: true });
  return doOnce(isInstalled, () => step('Installing packages', install));
}

/** @returns {boolean} */
function isInstalled() {
  if (!existsSync(join(ROOT, INSTALLED))) return false;
  const installed = readJson(INSTALLED).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    if (!path.includes('node_modules/')) return true;
    if (!installed[path]) return wanted.optional || wanted.devOptional;
    return installed[path].version === wanted.version && existsSync(join(ROOT, path));
  });
}
