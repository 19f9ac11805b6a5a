// The pieces of SQL that reports share. In all of them `l` is the license, `u` a usage entry and
// `e` an event.
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import * as output from '@/lib/api/output';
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

function andInPeriod(filters: ReportFilters): Prisma.Sql {
  return sql`${andWithin('u.created_at', filters)} ${andEquals('u.feature_code', filters.feature_code)}`;
}

/** By what the entries themselves say, so usage stays with whoever used it and outlives its license. */
export function chosenUsage(ctx: Context, filters: ReportFilters): Prisma.Sql {
  return sql`${reachable(ctx, 'u', filters)} ${andInPeriod(filters)}
    ${andEquals('u.customer_id', filters.customer_id)} ${andEquals('u.license_id', filters.license_id)}`;
}

export const consumedShape = {
  consumed: output.integer.describe('All features added up, whatever their units.'),
};

export const byFeatureShape = {
  consumed_by_feature: z.record(z.string(), z.number()).describe('In the period, by feature code.'),
};

/**
 * One row with `consumed` and `consumed_by_feature`, of the `entries` that apps reported. Staff's
 * adjustments are not use.
 */
export function consumption(entries: Prisma.Sql, filters: ReportFilters): Prisma.Sql {
  return sql`(
    SELECT coalesce(sum(amount), 0) AS consumed,
      coalesce(jsonb_object_agg(feature_code, amount), '{}') AS consumed_by_feature
    FROM (
      SELECT u.feature_code, sum(u.amount) AS amount FROM usage_entries u
      WHERE ${entries} AND u.kind = 'consume' ${andInPeriod(filters)} GROUP BY 1
    ) features) used`;
}

export const SEATS_IN_USE = sql`(
  SELECT count(*) FROM devices d WHERE d.license_id = l.id AND ${raw(holdingSeatSql('d'))})`;
