import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { holds, licenseIdOfKey } from '@/lib/licensing/model/text-search';

const { sql, raw, join } = Prisma;

/**
 * An index of the log's text would slow every activation. So a search for text reads this many
 * events, and its cursor goes on from there.
 */
export const EVENTS_PER_SEARCH = 10_000;

const TEXT = sql`concat_ws(E'\\n', e.event_type, translate(e.event_type, '._', '  '), e.actor_name,
  e.actor_id, e.resource_id, e.ip_address, e.metadata)`;

export interface EventQuery {
  q?: string;
  /** Values by column. */
  filters: Record<string, string | undefined>;
  /** The sequences to keep between. */
  range: { gt: number; lt?: number };
  following: boolean;
  limit: number;
}

/** A key, a license's id and a request's id are found by index, however old the event. */
async function exactly(ctx: Context, q: string): Promise<Prisma.Sql | undefined> {
  if (ID_PATTERN.test(q) && q.startsWith('req_')) return andEquals('e.request_id', q);
  const id = ID_PATTERN.test(q) && q.startsWith('lic_') ? q : await licenseIdOfKey(ctx, q);
  return id ? andEquals('e.license_id', id) : undefined;
}

/** The sequences of a page's events, and the cursor of the next. */
export async function findEvents(
  ctx: Context,
  { q, filters, range, following, limit }: EventQuery,
): Promise<{ sequences: number[]; next_cursor: number | null }> {
  const exact = q ? await exactly(ctx, q) : undefined;
  const text = exact ? undefined : q;
  const conditions = [
    sql`${reachable(ctx, 'e', {})} AND e.sequence > 0 AND e.sequence > ${range.gt}`,
    ...(range.lt ? [sql`AND e.sequence < ${range.lt}`] : []),
    ...Object.entries(filters).map(([column, value]) => andEquals(`e.${column}`, value)),
    ...(exact ? [exact] : []),
  ];
  const order = raw(`ORDER BY sequence ${following ? 'ASC' : 'DESC'}`);
  const chosen = sql`FROM events e WHERE ${join(conditions, ' ')} ${order}`;
  const select = async (rest: Prisma.Sql): Promise<number[]> => {
    const rows = await ctx.db.$queryRaw<{ sequence: bigint }[]>`SELECT sequence ${rest}`;
    return rows.map(({ sequence }) => Number(sequence));
  };

  const found = await select(
    text
      ? sql`FROM (SELECT * ${chosen} LIMIT ${EVENTS_PER_SEARCH}) e
            WHERE ${holds(TEXT, text)} ${order} LIMIT ${limit + 1}`
      : sql`${chosen} LIMIT ${limit + 1}`,
  );
  const sequences = found.slice(0, limit);
  if (found.length > limit) return { sequences, next_cursor: sequences.at(-1) ?? null };
  const [lastRead = null, unread] = text
    ? await select(sql`${chosen} OFFSET ${EVENTS_PER_SEARCH - 1} LIMIT 2`)
    : [];
  return { sequences, next_cursor: unread ? lastRead : null };
}
