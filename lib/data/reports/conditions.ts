// The pieces of SQL that reports share. Raw SQL is not scoped by the context, so each report starts
// from `reachable`. In all of them `l` is the license, `u` a usage entry and `e` an event.
import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';
import type { ReportFilters } from './report';

const { sql, raw, empty } = Prisma;

/** `AND column = value`, or nothing for a filter that was not given. */
export function andEquals(column: string, value: string | undefined): Prisma.Sql {
  return value === undefined ? empty : sql`AND ${raw(column)} = ${value}`;
}

export function andWithin(column: string, { from, to }: ReportFilters): Prisma.Sql {
  return sql`
    ${from ? sql`AND ${raw(column)} >= ${from}` : empty}
    ${to ? sql`AND ${raw(column)} <= ${to}` : empty}`;
}

/** The rows of `table` that the caller may see, narrowed to the product that was asked for. */
export function reachable(ctx: Context, table: string, { product_id }: ReportFilters): Prisma.Sql {
  const product = `${table}.product_id`;
  return sql`${raw(table)}.vendor_id = ${ctx.vendorId}
    ${ctx.productIds?.length ? sql`AND ${raw(product)} = ANY(${ctx.productIds})` : empty}
    ${andEquals(product, product_id)}`;
}

export function chosenLicenses(ctx: Context, filters: ReportFilters): Prisma.Sql {
  return sql`${reachable(ctx, 'l', filters)}
    ${andEquals('l.customer_id', filters.customer_id)} ${andEquals('l.id', filters.license_id)}`;
}

export function andChosenUsage(filters: ReportFilters): Prisma.Sql {
  return sql`${andWithin('u.created_at', filters)} ${andEquals('u.feature_code', filters.feature_code)}`;
}

/** What the license's apps consumed. Staff's adjustments are not use. */
export function consumedByLicense(filters: ReportFilters, andAlso = empty): Prisma.Sql {
  return sql`(
    SELECT coalesce(sum(u.amount), 0) FROM usage_entries u
    WHERE u.license_id = l.id AND u.kind = 'consume' ${andChosenUsage(filters)} ${andAlso})`;
}

/** `holdingSeat`, counted for the license. */
export const SEATS_IN_USE = sql`(
  SELECT count(*) FROM devices d
  WHERE d.license_id = l.id AND d.state = 'active' AND coalesce(d.seat_expires_at > now(), true))`;
