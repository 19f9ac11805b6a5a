import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { Prisma } from '@/lib/platform/generated/client';

export const reportFilters = {
  from: input.time.optional().describe('From this time on. A date means the start of that day.'),
  to: input.endTime.optional().describe('Up to this time. A date includes that whole day.'),
  product_id: input.id.optional(),
  customer_id: input.id.optional(),
  license_id: input.id.optional(),
  feature_code: input.code.optional(),
};

export type ReportFilters = z.output<z.ZodObject<typeof reportFilters>>;

/** One query, which its route reads a page at a time and its export reads to the end. */
export interface Report<
  Row extends z.ZodObject = z.ZodObject,
  Options extends z.ZodRawShape = z.ZodRawShape,
> {
  row: Row;
  /** What it takes besides the filters of every report. */
  options: Options;
  /** The column that puts its rows in order, newest first. */
  order: 'id' | 'sequence';
  select(ctx: Context, query: ReportFilters & z.output<z.ZodObject<Options>>): Prisma.Sql;
  /** Adds what is not the database's to work out. */
  complete?(selected: never): z.input<Row>;
}

export function defineReport<
  Row extends z.ZodObject,
  Options extends z.ZodRawShape = Record<never, never>,
>(
  declared: Partial<Report<Row, Options>> & Pick<Report<Row, Options>, 'row' | 'select'>,
): Report<Row, Options> {
  return { order: 'id', options: {} as Options, ...declared };
}

/** The report's rows in order, from the one after `cursor`. */
export function orderedRows(
  report: Report,
  ctx: Context,
  query: ReportFilters & { cursor?: unknown },
): Prisma.Sql {
  const order = Prisma.raw(report.order);
  const after = query.cursor ? Prisma.sql`WHERE ${order} < ${query.cursor}` : Prisma.empty;
  return Prisma.sql`
    SELECT * FROM (${report.select(ctx, { ...query })}) report ${after} ORDER BY ${order} DESC`;
}

export function completed<Row extends z.ZodObject>(
  { complete }: Pick<Report<Row>, 'complete'>,
  selected: unknown[],
): z.input<Row>[] {
  return (complete ? (selected as never[]).map(complete) : selected) as z.input<Row>[];
}
