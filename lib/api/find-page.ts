// Pages of the tables that grow large. Each is read along an index from where the last one ended, so
// it costs the same however deep it lies. The SQL here repeats the expressions of those indexes
// (prisma/migrations/0002_search_indexes), which is how PostgreSQL knows to use them.
import { z } from 'zod';
import type { Context } from './context';
import { ApiError } from './errors';
import type { Rows } from './list-operation';
import { Prisma } from '@/lib/platform/generated/client';

const { sql, raw, empty } = Prisma;

/** A search first tries this many rows in the list's order, which is enough for a common word. */
const FIRST_ROWS = 1000;

/** An id, and after a dot the value that the list is sorted by. */
export const sortedCursor = z
  .string()
  .regex(/^[a-z]+_[0-9a-z]{26}(\.[\w-]{0,4096})?$/, 'Use the next_cursor of an earlier page.')
  .optional();

/** What a list may be sorted by, other than age. */
export interface SortKey {
  expression: Prisma.Sql;
  /** A cursor's value in SQL, or nothing if it cannot be one. */
  read(value: string): Prisma.Sql | undefined;
}

export interface TextSearch {
  /** Whether the row matches. */
  row: Prisma.Sql;
  /** Selects the ids of all rows that match, by index. */
  ids(): Promise<Prisma.Sql>;
}

interface Asked {
  table: 'licenses l' | 'customers c';
  /** Has to scope itself to the caller. */
  where: Prisma.Sql;
  search?: TextSearch;
  /** The name of one of `keys`, or `created_at`. A minus before it reverses the order. */
  sort?: string;
  keys: Record<string, SortKey>;
  cursor?: string;
  limit: number;
}

function after(cursor: string, key: SortKey | undefined, descending: boolean): Prisma.Sql {
  const [id, encoded] = cursor.split('.');
  const beyond = raw(descending ? '<' : '>');
  if (!key && encoded === undefined) return sql`AND id ${beyond} ${id}`;
  const value = encoded && key?.read(Buffer.from(encoded, 'base64url').toString());
  if (!key || !value)
    throw new ApiError('INVALID_QUERY', 'cursor: Use the next_cursor of a page in the same order.');
  return sql`AND (${key.expression}, id) ${beyond} (${value}, ${id})`;
}

/** Finds the ids of a page, has `load` read their rows, and gives those in order. */
export async function findPage<Row extends { id: string }>(
  ctx: Context,
  { table, where, search, sort = '-created_at', keys, cursor, limit }: Asked,
  load: (where: { id: { in: string[] } }) => Promise<Row[]>,
): Promise<Rows<Row>> {
  const descending = sort.startsWith('-');
  const key = keys[sort.replace('-', '')];
  const way = raw(descending ? 'DESC' : 'ASC');
  const order = sql`ORDER BY ${key ? sql`${key.expression} ${way},` : empty} id ${way}`;
  const chosen = sql`${raw(table)} WHERE ${where} ${cursor ? after(cursor, key, descending) : empty}`;
  const select = (from: Prisma.Sql): Promise<{ id: string; value: string | null }[]> =>
    ctx.db.$queryRaw`
      SELECT id, ${key ? sql`to_json(${key.expression}) #>> '{}'` : raw('NULL::text')} AS value
      FROM ${from} ${order} LIMIT ${limit + 1}`;

  let found = await select(
    search
      ? sql`(SELECT * FROM ${chosen} ${order} LIMIT ${FIRST_ROWS}) ${raw(table.slice(-1))} WHERE ${search.row}`
      : chosen,
  );
  if (search && found.length <= limit)
    found = await select(sql`${chosen} AND id = ANY(ARRAY(${await search.ids()}))`);

  const ids = found.slice(0, limit).map(({ id }) => id);
  const loaded = new Map((await load({ id: { in: ids } })).map((row) => [row.id, row]));
  const last = found.length > limit ? found[limit - 1] : undefined;
  const value = last?.value ? `.${Buffer.from(last.value).toString('base64url')}` : '';
  return {
    rows: ids.flatMap((id) => loaded.get(id) ?? []),
    next_cursor: last ? last.id + value : null,
  };
}
