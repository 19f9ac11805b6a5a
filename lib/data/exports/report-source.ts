import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { numberEvents } from '@/lib/api/event-sequence';
import { completed, orderedRows, reportFilters, type Report } from '@/lib/data/reports/report';
import { inBatches, type Row, type Source } from './source';

/** Exports the very rows that the report's route gives. */
export function reportSource(report: Report): Source {
  async function* batches(ctx: Context, filters: object): AsyncIterable<Row[]> {
    if (report.order === 'sequence') await numberEvents(ctx.vendorId);
    for await (const selected of inBatches(ctx, orderedRows(report, ctx, filters)))
      yield completed(report, selected).map((row) => report.row.parse(row));
  }
  return {
    filters: z.strictObject({ ...reportFilters, ...report.options }),
    open: (ctx, filters) => ({
      columns: Object.keys(report.row.shape),
      batches: batches(ctx, filters),
    }),
  };
}
