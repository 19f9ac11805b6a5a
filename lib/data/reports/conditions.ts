// The pieces of SQL that reports share. In all of them `l` is the license, `u` a usage entry and
// `e` an event.
import type { Context } from '@/lib/api/context';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { holdingSeatSql } from '@/lib/licensing/devices/seats';
import { Prisma } from '@/lib/platform/generated/client';
import type { ReportFilters } from './report';

const { sql, raw, empty } = Prisma;

export function andWithin(column: string, { from, to }: ReportFilters): Prisma.Sql {
  return sql`
    ${from ? sql`AND ${raw(column)} >= ${from}` : empty}
    ${to ? sql`AND ${raw(column)} <= ${to}` : empty}`;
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

export const SEATS_IN_USE = sql`(
  SELECT count(*) FROM devices d WHERE d.license_id = l.id AND ${raw(holdingSeatSql('d'))})`;
