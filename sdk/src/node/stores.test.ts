import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../test/scratch-folder';
import { encryptedStore, fileStore } from '.';

const filesIn = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile());

describe.each([
  ['fileStore', fileStore],
  ['encryptedStore', encryptedStore],
])('%s', (_, open) => {
  const fresh = () => {
    const options = { dir: scratchFolder(), dataDir: scratchFolder() };
    return { ...options, store: open('atlas', options), reopen: (name) => open(name, options) };
  };

  test('keeps entries across restarts, apart from those of other namespaces', async () => {
    const { store, reopen } = fresh();
    expect(await store.keys()).toEqual([]);
    await store.set('a', 'één');
    await store.set('b', '');
    await store.set('c', 'gone');
    await store.delete('c');
    await store.delete('never there');
    expect((await reopen('atlas').keys()).sort()).toEqual(['a', 'b']);
    expect(await reopen('atlas').get('a')).toBe('één');
    expect(await reopen('atlas').get('b')).toBe('');
    expect(await reopen('Atlas').keys()).toEqual([]);
  });

  test('takes any text as a key or a namespace, and stays in its folder', async () => {
    const { dir, reopen } = fresh();
    const odd = ['../../out', 'CON', 'a/b\\c:d', 'x'.repeat(5000), ''];
    for (const name of odd) await reopen(name).set(name, 'kept');
    for (const name of odd) expect(await reopen(name).keys()).toEqual([name]);
    expect(filesIn(dir)).toHaveLength(odd.length);
  });

  test('is private to its user', async () => {
    const { store, dir } = fresh();
    await store.set('a', '1');
    const [file] = filesIn(dir);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(statSync(join(file, '..')).mode & 0o777).toBe(0o700);
  });

  test('never shows half of a write, and leaves no drafts', async () => {
    const { store, dir } = fresh();
    const values = [...'abcdefgh'].map((letter) => letter.repeat(200_000));
    await store.set('k', values[0]);
    const seen = await Promise.all(
      values.map(async (value) => (await Promise.all([store.get('k'), store.set('k', value)]))[0]),
    );
    expect(seen.every((value) => values.includes(value))).toBe(true);
    expect(filesIn(dir)).toHaveLength(1);
  });

  test.each(['', '{"key":', 'null', '\0\0\0', '{"key":"a","value":7}'])(
    'reads an entry damaged to %j as absent, and can replace it',
    async (damage) => {
      const { store, dir } = fresh();
      await store.set('a', '1');
      writeFileSync(filesIn(dir)[0], damage);
      expect([await store.get('a'), await store.keys()]).toEqual([undefined, []]);
      await store.set('a', '2');
      expect(await store.get('a')).toBe('2');
    },
  );
});

test("fileStore is in the user's cache folder", async () => {
  const home = scratchFolder();
  for (const name of ['HOME', 'XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, home);
  onTestFinished(() => vi.unstubAllEnvs());
  await fileStore('atlas').set('a', '1');
  expect(filesIn(home)).toEqual([expect.stringMatching(/licet.*atlas/)]);
});

describe('encryptedStore', () => {
  test('shows neither names nor values, and is empty to another installation', async () => {
    const dir = scratchFolder();
    await encryptedStore('atlas', { dir, dataDir: scratchFolder() }).set(
      'secret-name',
      'secret-value',
    );
    expect(readFileSync(filesIn(dir)[0], 'utf8')).not.toContain('secret');
    const elsewhere = encryptedStore('atlas', { dir, dataDir: scratchFolder() });
    expect([await elsewhere.get('secret-name'), await elsewhere.keys()]).toEqual([undefined, []]);
  });

  test('does not take one entry for another when their files are swapped', async () => {
    const dir = scratchFolder();
    const store = encryptedStore('atlas', { dir, dataDir: scratchFolder() });
    await store.set('a', '1');
    await store.set('b', '2');
    const files = filesIn(dir);
    files
      .map((file) => readFileSync(file))
      .forEach((bytes, at) => writeFileSync(files[1 - at], bytes));
    expect([await store.get('a'), await store.get('b')]).toEqual([undefined, undefined]);
  });
});
