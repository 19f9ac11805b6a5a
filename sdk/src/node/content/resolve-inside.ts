import { lstat, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { ContentError } from '../../content/content-error';
import { contentPathFault, RESERVED_NAME } from '../../content/path';
import { unlessMissing } from '../private-file';

export function refusedPath(path: string, why: string): ContentError {
  return new ContentError('PATH_REFUSED', `${JSON.stringify(path)} was refused. ${why}`);
}

async function follow(link: string, root: string, path: string): Promise<string> {
  const target = await realpath(link).catch(() => {
    throw refusedPath(path, 'It passes a symbolic link that leads nowhere.');
  });
  const way = relative(root, target);
  const [first = ''] = way.split(sep);
  if (first === '..' || isAbsolute(way))
    throw refusedPath(path, 'It leaves the folder through a symbolic link.');
  if (first.startsWith(RESERVED_NAME)) throw refusedPath(path, "It leads to the SDK's own file.");
  return target;
}

/** Where `path` is below `root`, a real path itself, with every link on the way resolved. */
export async function resolveInside(root: string, path: string): Promise<string> {
  const fault = contentPathFault(path);
  if (fault) throw refusedPath(path, fault);

  const names = path.split('/');
  let place = root;
  for (const [index, name] of names.entries()) {
    place = join(place, name);
    if ((await unlessMissing(lstat(place)))?.isSymbolicLink())
      place = await follow(place, root, path);
    const there = await unlessMissing(lstat(place));
    const isLast = index === names.length - 1;
    if (there && !(isLast ? there.isFile() : there.isDirectory()))
      throw refusedPath(path, `${name} is there, and is not a ${isLast ? 'file' : 'folder'}.`);
  }
  return place;
}
