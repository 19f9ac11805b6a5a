import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import { invalidField, isApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { parseInput } from '@/lib/api/parse-input';
import { newId } from '@/lib/platform/ids';
import { exportSchema, presentExport } from './export-schema';
import { EXPORT_KINDS, SOURCES } from './kinds';
import { FORMATS, type Row, type Source } from './source';
import { storeText } from './stored-text';
import { asCsv, asJson } from './write-text';

function checkFilters(source: Source, filters: object): Row {
  try {
    return parseInput('body', source.filters, filters);
  } catch (error) {
    throw isApiError(error) ? invalidField('filters', error.message) : error;
  }
}

const withDashes = (kind: string): string =>
  typeof kind === 'string' ? kind.replaceAll('_', '-') : kind;

export const createReportExport = operation({
  id: 'createReportExport',
  route: 'POST /reports/exports',
  summary: 'Export a report, licenses, or all data, as a file that never changes',
  scope: 'report:export',
  body: z.strictObject({
    report_kind: z.preprocess(withDashes, z.enum(EXPORT_KINDS)),
    format: z.enum(FORMATS).default('json'),
    filters: input.metadata.describe('Those of the report, or of the license list plus `ids`.'),
  }),
  output: exportSchema,
  statuses: [201],
  slow: true,
  async handle(ctx, { body: { report_kind, format, filters = {} } }) {
    const source = SOURCES[report_kind];
    source.authorize?.(ctx);
    const { columns, batches, holdsKeys = false } = source.open(ctx, checkFilters(source, filters));
    if (format === 'csv' && !columns) throw invalidField('format', 'This export is JSON only.');

    const { id, created_at } = await ctx.db.reportExport.create({
      data: {
        id: newId('exp'),
        vendor_id: ctx.vendorId,
        product_ids: ctx.productIds?.toSorted() ?? [],
        holds_keys: holdsKeys,
        report_kind,
        format,
        filters,
      },
    });

    let row_count = 0;
    async function* counted(): AsyncIterable<Row[]> {
      for await (const rows of batches) {
        row_count += rows.length;
        yield rows;
      }
    }
    const text =
      format === 'csv' && columns
        ? asCsv(counted(), columns)
        : asJson(counted(), { report_kind, filters, created_at });
    const data = { ...(await storeText(ctx, id, text)), row_count };

    await emitEvent(
      ctx,
      'export.created',
      { id },
      { report_kind, row_count, holds_keys: holdsKeys },
    );
    return presentExport(await ctx.db.reportExport.update({ where: { id }, data }));
  },
});
