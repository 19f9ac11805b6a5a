import { z } from 'zod';
import { authorize } from '@/lib/api/call';
import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import type { Reply } from '@/lib/api/http';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import type { ReportExport } from '@/lib/platform/generated/client';
import { exportSchema, presentExport } from './export-schema';
import { SOURCES, type ExportKind } from './kinds';
import { readText } from './stored-text';

async function findExport(ctx: Context, id: string): Promise<ReportExport> {
  return found(await ctx.db.reportExport.findUnique({ where: { id } }), 'export');
}

/** The export, for a caller who could have made it. */
async function openExport(ctx: Context, id: string): Promise<ReportExport> {
  const stored = await findExport(ctx, id);
  SOURCES[stored.report_kind as ExportKind].authorize?.(ctx);
  if (stored.holds_keys) authorize(ctx, { scope: 'license:write' });
  return stored;
}

export const listReportExports = listOperation({
  id: 'listReportExports',
  route: 'GET /reports/exports',
  summary: 'List exports',
  scope: 'report:export',
  item: exportSchema,
  handle: async (ctx, { page }) =>
    (await ctx.db.reportExport.findMany(page({}))).map(presentExport),
});

export const getReportExport = operation({
  id: 'getReportExport',
  route: 'GET /reports/exports/{id}',
  summary: 'Get an export',
  scope: 'report:export',
  output: exportSchema,
  handle: async (ctx, { params }) => presentExport(await findExport(ctx, params.id)),
});

export const downloadReportExport = operation({
  id: 'downloadReportExport',
  route: 'GET /reports/exports/{id}/download',
  summary: "Download an export's file",
  scope: 'report:export',
  output: z.custom<Reply>(),
  contentType: ['text/csv', 'application/json'],
  async handle(ctx, { params }) {
    const stored = await openExport(ctx, params.id);
    const { report_kind, format, created_at, byte_count } = stored;
    await transaction(ctx, (ctx) => emitEvent(ctx, 'export.downloaded', stored, { report_kind }));
    const filename = `${report_kind}-${created_at.toISOString().slice(0, 10)}.${format}`;
    return {
      status: 200,
      headers: {
        'Content-Type': format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json',
        'Content-Disposition': `attachment; filename="${filename}"`,
        'Content-Length': String(byte_count),
        'Cache-Control': 'no-store',
      },
      stream: readText(ctx, stored),
    };
  },
  reply: (file) => file,
});

export const deleteReportExport = operation({
  id: 'deleteReportExport',
  route: 'DELETE /reports/exports/{id}',
  summary: 'Delete an export',
  scope: 'report:export',
  async handle(ctx, { params }) {
    const { id, report_kind } = await openExport(ctx, params.id);
    await ctx.db.reportExport.delete({ where: { id } });
    await emitEvent(ctx, 'export.deleted', { id }, { report_kind });
  },
});
