import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');

const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1' };
/** An npm that packs or installs Licet hands its own options down to ours. */
const OWN_NPM_OPTIONS = ['--dry-run=false', '--global=false'];
const REPORT_MS = 15_000;
const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM']);

/**
 * @typedef {object} RunOptions
 * @property {string} [cwd]
 * @property {Record<string, string | undefined>} [env]
 * @property {boolean} [quiet] Shows the output only if the program fails.
 */

/**
 * @param {string} path From the project's root.
 * @returns {any}
 */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} name What to call it in the error.
 * @param {string[]} commandLine
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
async function run(name, [command, ...args], { cwd = ROOT, env, quiet = false } = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...NO_TELEMETRY, ...env },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += text));

  let stopped = false;
  const passOn = (/** @type {NodeJS.Signals} */ signal) => (stopped = child.kill(signal));
  for (const signal of SIGNALS) process.on(signal, passOn);
  const [exitCode] = await once(child, 'close');
  for (const signal of SIGNALS) process.off(signal, passOn);

  if (stopped) throw new Error('Stopped.');
  if (exitCode !== 0) throw new Error(`${output}"${name}" failed.`);
}

/**
 * Runs the command of an installed package.
 * @param {string} name
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export function runTool(name, args, options) {
  const { bin } = readJson(`node_modules/${name}/package.json`);
  const script = join(ROOT, 'node_modules', name, typeof bin === 'string' ? bin : bin[name]);
  return run([name, ...args].join(' '), [process.execPath, script, ...args], options);
}

/**
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export function runNpm(args, options) {
  const script = process.env.npm_execpath;
  const npm = script?.endsWith('npm-cli.js') ? [process.execPath, script] : ['npm'];
  return run(`npm ${args[0]}`, [...npm, ...args, ...OWN_NPM_OPTIONS], options);
}

/**
 * Announces a step, that it is still going, and how long it took.
 * @param {string} title
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function step(title, work) {
  console.log(`${title}…`);
  const started = performance.now();
  const seconds = () => (performance.now() - started) / 1000;
  const report = setInterval(() => console.log(`  ${seconds().toFixed()} s so far`), REPORT_MS);
  await work().finally(() => clearInterval(report));
  console.log(`  done in ${seconds().toFixed(1)} s`);
}
