import { expect, test } from 'vitest';
import { createDatabase, createEmptyDatabase, sql } from '@/e2e/support/database';
import { migrate } from '@/server/database/migrate';
import { readMigrations, toMigration } from '@/server/database/migration-files';

const first = toMigration('0001_notes', "CREATE TABLE notes (text text DEFAULT 'a;b');\n");
const second = toMigration('0002_authors', 'ALTER TABLE notes ADD author text;');

test('applies what is missing, in order, once', async () => {
  const url = await createEmptyDatabase();
  expect(await migrate(url, [first])).toEqual(['0001_notes']);
  expect(await migrate(url, [first, second])).toEqual(['0002_authors']);
  expect(await migrate(url, [first, second])).toEqual([]);
  expect(await sql(url, 'INSERT INTO notes DEFAULT VALUES RETURNING *')).toEqual([
    { text: 'a;b', author: null },
  ]);
});

test('eight processes migrating at once apply each migration once', async () => {
  const url = await createEmptyDatabase();
  const applied = await Promise.all(Array.from({ length: 8 }, () => migrate(url)));
  expect(applied.flat().sort()).toEqual(readMigrations().map(({ name }) => name));
});

test('a migration that fails leaves nothing of itself behind', async () => {
  const url = await createEmptyDatabase();
  const broken = toMigration(second.name, `${second.sql} SELECT 1 / 0;`);
  await expect(migrate(url, [first, broken])).rejects.toThrow(
    'The migration 0002_authors failed and was undone: division by zero.',
  );
  expect(await migrate(url, [first, second])).toEqual(['0002_authors']);
});

test('refuses a database from a newer version', async () => {
  const url = await createEmptyDatabase();
  await migrate(url, [first, second]);
  await expect(migrate(url, [first])).rejects.toThrow(/newer Licet.*0002_authors/);
});

test('refuses an edited migration, but not one whose line endings changed', async () => {
  const url = await createEmptyDatabase();
  await migrate(url, [first]);
  const savedOnWindows = toMigration(first.name, `\uFEFF${first.sql.replace('\n', '\r\n')}`);
  expect(await migrate(url, [savedOnWindows])).toEqual([]);
  await expect(migrate(url, [toMigration(first.name, 'SELECT 1')])).rejects.toThrow(
    'The migration 0001_notes was edited after it was applied.',
  );
});

test('refuses a database that could not hold every name', async () => {
  const url = await createDatabase(
    "TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'",
  );
  await expect(migrate(url)).rejects.toThrow("The database's encoding is LATIN1.");
});
