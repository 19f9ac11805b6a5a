import { createHash } from 'node:crypto';
import { createReadStream, type Dirent } from 'node:fs';
import { readdir, readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

export const MANIFEST_NAME = 'licet.manifest';

/** A link is not followed: what counts is where it points. */
async function digestOf(entry: Dirent, path: string): Promise<string> {
  const hash = createHash('sha256');
  if (entry.isSymbolicLink()) return `link:${hash.update(await readlink(path)).digest('hex')}`;
  if (!entry.isFile()) return 'special';
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

/** The digest of every file below `dir`, by its path with `/` between folders. */
export async function digestFolder(
  dir: string,
  ignore: readonly string[],
): Promise<Map<string, string>> {
  const digests = new Map<string, string>();

  async function walk(folder: string, prefix: string): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      // macOS may spell an accented name in another way than the system that signed it.
      const name = prefix + entry.name.normalize();
      const path = join(folder, entry.name);
      if (name === MANIFEST_NAME || ignore.includes(name)) continue;
      if (entry.isDirectory()) await walk(path, `${name}/`);
      else digests.set(name, await digestOf(entry, path));
    }
  }

  await walk(dir, '');
  return digests;
}
