import { readFileSync } from 'node:fs';

const CHECK_MS = 250;

/**
 * Stops this process when the npm that started it is gone. npm runs a script through a shell that
 * may pass no signal on, and whoever stops `npm start` expects the port to come free.
 * It is JavaScript, since the launcher uses it before anything is built.
 * @param {RegExp} script Matches npm's command line if that is what started this process.
 * @returns {void}
 */
export function followNpm(script) {
  if (!script.test(process.env.npm_lifecycle_script ?? '')) return;
  const parent = process.ppid;
  const npm = parentOfShell();
  const watch = setInterval(() => {
    if (process.ppid === parent && (!npm || (parentOfShell() ?? npm) === npm)) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, CHECK_MS).unref();
}

/**
 * Most shells make way for their one command. Debian's stays, as our parent and npm's child.
 * @returns {number | undefined} The parent of our parent, if that is such a shell and alive.
 */
function parentOfShell() {
  try {
    const status = readFileSync(`/proc/${process.ppid}/stat`, 'utf8');
    const parent = /^\d+ \((?:da)?sh\) \S (\d+)/.exec(status)?.[1];
    return parent ? Number(parent) : undefined;
  } catch {
    return undefined;
  }
}
