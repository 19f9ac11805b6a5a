import { execFile } from 'node:child_process';
import { readFile, readdir, realpath } from 'node:fs/promises';
import { promisify } from 'node:util';

/** Everything the readers ask of the system. What cannot be read is `undefined` or empty. */
export interface Probe {
  platform: NodeJS.Platform;
  env: Record<string, string | undefined>;
  read(path: string): Promise<string | undefined>;
  list(folder: string): Promise<string[]>;
  resolve(path: string): Promise<string | undefined>;
  run(program: string, args: string[]): Promise<string | undefined>;
}

const COMMAND_TIMEOUT_MS = 15_000;
const unreadable = (): undefined => undefined;

export const systemProbe: Probe = {
  platform: process.platform,
  env: process.env,
  read: (path) => readFile(path, 'utf8').catch(unreadable),
  list: (folder) => readdir(folder).catch(() => []),
  resolve: (path) => realpath(path).catch(unreadable),
  async run(program, args) {
    try {
      const options = { timeout: COMMAND_TIMEOUT_MS, windowsHide: true };
      return (await promisify(execFile)(program, args, options)).stdout;
    } catch {
      return undefined;
    }
  },
};
