import { z } from 'zod';
import { ID_PATTERN } from '@/lib/platform/ids';
import type { Input, Operation } from './call';
import type { Context } from './context';
import type { Route } from './endpoint';
import { envelope } from './http';
import { line } from './input';
import { LIMITS } from './limits';
import { operation, type Heading, type NoFields, type ParamsOf } from './operation';

export interface Page<Item> {
  items: Item[];
  next_cursor: string | number | null;
}

/** A page whose handler knows best where the next begins. */
export interface Rows<Row> {
  rows: Row[];
  next_cursor: Page<Row>['next_cursor'];
}

const paging = {
  limit: z.coerce
    .number()
    .overwrite((limit) => Math.min(limit, LIMITS.pageSize))
    .int()
    .min(1)
    .default(LIMITS.defaultPageSize)
    .describe(`Clamped to ${LIMITS.pageSize}.`),
  cursor: z.string().regex(ID_PATTERN, 'Use the next_cursor of an earlier page.').optional(),
};

type QueryOf<Filters> = z.ZodObject<Omit<typeof paging, keyof Filters> & Filters, z.core.$strict>;

const ORDERS = { 'newest first': ['lt', 'desc'], 'oldest first': ['gt', 'asc'] } as const;

/** The arguments of a `findMany` for the page that was asked for, in order of age. */
export type Pager = <Where extends object>(
  where: Where,
  order?: keyof typeof ORDERS,
) => {
  where: Where & { id?: { lt?: string; gt?: string } };
  orderBy: { id: 'asc' | 'desc' };
  take: number;
};

interface Declaration<R extends Route, Filters, Item> extends Heading<R> {
  filters?: Filters;
  item: Item;
  /** The field that the list is ordered by, if it is not `id`. */
  cursorField?: keyof z.input<Item>;
  cursorType?: z.ZodType;
  /** Gives one row more than `query.limit`, if there is one: that shows whether a page follows. */
  handle(
    ctx: Context,
    input: Input<ParamsOf<R>, z.output<QueryOf<Filters>>> & { page: Pager },
  ): Promise<NoInfer<z.input<Item>>[] | Rows<NoInfer<z.input<Item>>>>;
}

/** Declares a management operation that gives a list, a page at a time. */
export function listOperation<
  R extends Route,
  Item extends z.ZodObject,
  Filters extends z.ZodRawShape = Record<never, never>,
>({
  filters,
  item,
  cursorField,
  cursorType = z.string(),
  handle,
  ...heading
}: Declaration<R, Filters, Item>): Operation<
  ParamsOf<R>,
  QueryOf<Filters>,
  NoFields,
  Page<z.output<Item>>
> {
  const listed = operation({
    ...heading,
    query: z.strictObject({ ...paging, ...filters }) as z.ZodObject as QueryOf<Filters>,
    output: z.custom<Page<z.output<Item>>>(),
    async handle(ctx, input) {
      const { limit, cursor } = input.query as { limit: number; cursor?: string };
      const page: Pager = (where, order = 'newest first') => {
        const [beyond, way] = ORDERS[order];
        return {
          where: { ...where, ...(!!cursor && { id: { [beyond]: cursor } }) },
          orderBy: { id: way },
          take: limit + 1,
        };
      };
      const rows = await handle(ctx, { ...input, page });
      if (!Array.isArray(rows))
        return { items: rows.rows.map((row) => item.parse(row)), next_cursor: rows.next_cursor };
      const items = rows.slice(0, limit).map((row) => item.parse(row));
      const last = (items.at(-1) as Record<PropertyKey, string | number> | undefined)?.[
        cursorField ?? 'id'
      ];
      return { items, next_cursor: rows.length > limit && last !== undefined ? last : null };
    },
    reply: ({ items, next_cursor }, exchange) =>
      envelope(exchange, 200, { data: items, page_info: { next_cursor } }),
  });
  return { ...listed, output: item, cursor: cursorType };
}

/** The `sort` of a list that can be ordered by age, and by these fields. */
export function sortBy(...fields: string[]): z.ZodOptional<z.ZodEnum<Record<string, string>>> {
  return z
    .enum(['created_at', ...fields].flatMap((field) => [field, `-${field}`]))
    .optional()
    .describe('A minus reverses the order. The default is -created_at.');
}

export const searchText = line(4096).optional();

type Containing = { contains: string; mode: 'insensitive' };

/** A filter for text that holds `part`, in any case, with `%` and `_` standing for themselves. */
export function containing(part: string): Containing {
  return { contains: part.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

/** The filter of a search in names and codes, which is empty without a text. */
export function nameOrCode(q: string | undefined): { OR?: Record<string, Containing>[] } {
  return q ? { OR: [{ name: containing(q) }, { code: containing(q) }] } : {};
}
