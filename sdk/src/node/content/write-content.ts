import { mkdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, relative, sep } from 'node:path';
import type { ContentItem } from '../../core/content-format';
import { replaceFile, unlessMissing } from '../private-file';
import { compose } from './compose';
import { withFolderLock } from './folder-lock';
import { Ledger } from './ledger';
import { digestOf } from './mark';
import { refusedPath, resolveInside } from './resolve-inside';

export interface WrittenFile {
  /** Where the file is, with links resolved. */
  path: string;
  changed: boolean;
}

/** The items by the file that they go into. Every path is judged before anything is written. */
async function planFiles(root: string, items: ContentItem[]): Promise<Map<string, ContentItem[]>> {
  const files = new Map<string, ContentItem[]>();
  for (const item of items) {
    const path = await resolveInside(root, item.path);
    const nests = (other: string): boolean =>
      other.startsWith(path + sep) || path.startsWith(other + sep);
    if ([...files.keys()].some(nests))
      throw refusedPath(item.path, 'It and another item use one name for a file and for a folder.');
    files.set(path, [...(files.get(path) ?? []), item]);
  }
  return files;
}

/** A file keeps its permissions, but bytes that replace it do not inherit the right to be run. */
async function permissionsFor(path: string, items: ContentItem[]): Promise<number | undefined> {
  const there = await unlessMissing(stat(path));
  return there && there.mode & (items.some(({ mode }) => mode === 'replace') ? 0o666 : 0o777);
}

async function applyTo(
  path: string,
  items: ContentItem[],
  ledger: Ledger,
  name: string,
): Promise<boolean> {
  const before = await unlessMissing(readFile(path));
  const file = before ?? Buffer.alloc(0);
  const earlier = ledger.marksOf(name, file);
  const { bytes, marks } = compose(file, earlier, items);
  const changed = !before?.equals(bytes);
  if (changed) {
    // Noted first, so that the record is right whichever side of the write a crash falls on.
    await ledger.keep(name, { marks: earlier, pending: { sha256: digestOf(bytes), marks } });
    await mkdir(dirname(path), { recursive: true });
    await replaceFile(path, bytes, await permissionsFor(path, items));
  }
  await ledger.keep(name, { marks });
  return changed;
}

/**
 * Writes content below `folder`, each item by its mode. Doing so again changes nothing, and an item
 * that was updated takes the place of its earlier self. A path that would leave the folder throws a
 * `ContentError`, and then no file is written.
 *
 * @example
 * await writeContent(await fetchContent(options), './licensed');
 */
export async function writeContent(items: ContentItem[], folder: string): Promise<WrittenFile[]> {
  await mkdir(folder, { recursive: true });
  const root = await realpath(folder);
  return withFolderLock(root, async () => {
    const files = await planFiles(root, items);
    const ledger = await Ledger.open(root);
    const written: WrittenFile[] = [];
    for (const [path, own] of files) {
      const name = relative(root, path).replaceAll(sep, '/');
      written.push({ path, changed: await applyTo(path, own, ledger, name) });
    }
    return written;
  });
}
