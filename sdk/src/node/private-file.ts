import { randomUUID } from 'node:crypto';
import { link, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const hasCode = (error: unknown, code: string): boolean =>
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

const PRIVATE = 0o600;

/** Writes a draft first, so that nobody ever sees half of a file. Without a `mode`, the umask decides. */
async function withDraft(
  path: string,
  content: string | Uint8Array,
  mode: number | undefined,
  publish: (draft: string) => Promise<void>,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = join(dirname(path), `.${randomUUID()}.draft`);
  try {
    const file = await open(draft, 'wx', mode);
    try {
      // The umask has narrowed it. Some volumes have no permissions to set.
      if (mode !== undefined) await file.chmod(mode).catch(() => undefined);
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await publish(draft);
  } finally {
    await rm(draft, { force: true });
  }
}

export function replaceFile(
  path: string,
  content: string | Uint8Array,
  mode?: number,
): Promise<void> {
  return withDraft(path, content, mode, (draft) => rename(draft, path));
}

export function replacePrivateFile(path: string, text: string): Promise<void> {
  return replaceFile(path, text, PRIVATE);
}

/** Leaves an existing file alone: of several processes that race, the first wins. */
export function createPrivateFile(path: string, text: string): Promise<void> {
  return withDraft(path, text, PRIVATE, (draft) =>
    link(draft, path).catch(async (error: unknown) => {
      // Some volumes have no hard links.
      if (!hasCode(error, 'EEXIST')) await rename(draft, path);
    }),
  );
}
