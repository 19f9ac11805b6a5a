// Raw SQL is not scoped by the context, so each such query starts from `reachable`.
import { Prisma } from '@/lib/platform/generated/client';
import type { Context } from './context';

const { sql, raw, empty } = Prisma;

/** `AND column = value`, or nothing for a filter that was not given. */
export function andEquals(column: string, value: string | undefined): Prisma.Sql {
  return value === undefined ? empty : sql`AND ${raw(column)} = ${value}`;
}

/** The rows of `table` that the caller may see, narrowed to the product that was asked for. */
export function reachable(
  ctx: Context,
  table: string,
  { product_id }: { product_id?: string },
): Prisma.Sql {
  const product = `${table}.product_id`;
  return sql`${raw(table)}.vendor_id = ${ctx.vendorId}
    ${ctx.productIds?.length ? sql`AND ${raw(product)} = ANY(${ctx.productIds})` : empty}
    ${andEquals(product, product_id)}`;
}
