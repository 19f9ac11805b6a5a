import { randomUUID } from 'node:crypto';
import { link, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const hasCode = (error: unknown, code: string): boolean =>
  (error as NodeJS.ErrnoException).code === code;

/** Turns "no such file" into `undefined`, and lets every other fault through. */
export async function unlessMissing<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/** Writes a draft that only this user can read, so that nobody ever sees half of a file. */
async function withDraft(
  path: string,
  text: string,
  publish: (draft: string) => Promise<void>,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = join(dirname(path), `.${randomUUID()}.draft`);
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await publish(draft);
  } finally {
    await rm(draft, { force: true });
  }
}

export function replacePrivateFile(path: string, text: string): Promise<void> {
  return withDraft(path, text, (draft) => rename(draft, path));
}

/** Leaves an existing file alone: of several processes that race, the first wins. */
export function createPrivateFile(path: string, text: string): Promise<void> {
  return withDraft(path, text, (draft) =>
    link(draft, path).catch(async (error: unknown) => {
      // Some volumes have no hard links.
      if (!hasCode(error, 'EEXIST')) await rename(draft, path);
    }),
  );
}
