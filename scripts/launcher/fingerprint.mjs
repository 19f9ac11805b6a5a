import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';

const NOT_A_SOURCE = /^(\..*|node_modules|dist|next-env\.d\.ts|.*\.test\.tsx?|.*\.tsbuildinfo)$/;

/**
 * A digest of the names and contents of these files and folders. Dates play no part, so neither a
 * checkout nor a copy makes a build look stale, or a stale one fresh.
 * @param {string} root
 * @param {string[]} sources
 * @returns {string}
 */
export function fingerprint(root, sources) {
  const hash = createHash('sha256');
  for (const file of sources.flatMap((source) => filesIn(join(root, source)))) {
    const content = readFileSync(file);
    hash.update(`${relative(root, file)}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(path)
    .filter((name) => !NOT_A_SOURCE.test(name))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}
