import { createHash } from 'node:crypto';
import { readFile, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseObject } from '../transport/json';
import type { LicenseStore } from '../store';
import { cacheFolder } from './folders';
import { replacePrivateFile, unlessMissing } from './private-file';

export interface FileStoreOptions {
  /** The folder to use in place of the user's cache folder. */
  dir?: string;
}

interface Entry {
  key: string;
  value: string;
}

const ENTRY_FILE = /^[0-9a-f]{32}\.json$/;

// Any text can be a key or a namespace, and none can name a path.
const fileSafe = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 32);

async function readEntry(path: string): Promise<Entry | undefined> {
  const { key, value }: Partial<Entry> = parseObject(await unlessMissing(readFile(path, 'utf8')));
  return typeof key === 'string' && typeof value === 'string' ? { key, value } : undefined;
}

/**
 * Keeps each entry in a file of its own that only this user can read. Writes are atomic, so several
 * processes can share a namespace. A damaged entry reads as absent.
 *
 * @example
 * new LicenseClient({ ...options, store: fileStore('acme-editor') });
 */
export function fileStore(namespace = 'default', { dir }: FileStoreOptions = {}): LicenseStore {
  const label = namespace.replace(/[^\w-]/g, '_').slice(0, 40);
  const folder = (): string =>
    join(dir ?? cacheFolder(), `${label}-${fileSafe(namespace).slice(0, 8)}`);
  const pathOf = (key: string): string => join(folder(), `${fileSafe(key)}.json`);

  return {
    get: async (key) => (await readEntry(pathOf(key)))?.value,
    set: (key, value) => replacePrivateFile(pathOf(key), JSON.stringify({ key, value })),
    delete: (key) => rm(pathOf(key), { force: true }),
    async keys() {
      const keys: string[] = [];
      for (const name of (await unlessMissing(readdir(folder()))) ?? []) {
        const entry = ENTRY_FILE.test(name) && (await readEntry(join(folder(), name)));
        if (entry) keys.push(entry.key);
      }
      return keys;
    },
  };
}
