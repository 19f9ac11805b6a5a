import { z } from 'zod';
import type { Operation } from '@/lib/api/call';
import { numberEvents } from '@/lib/api/event-sequence';
import { listOperation, type Page } from '@/lib/api/list-operation';
import type { NoFields } from '@/lib/api/operation';
import { activities } from './activities';
import { customerSummary } from './customer-summary';
import { licenseAudit } from './license-audit';
import { completed, orderedRows, reportFilters, type Report } from './report';
import { subscriptionSettlement } from './subscription-settlement';
import { usageLedger } from './usage-ledger';
import { usageSummary } from './usage-summary';

export type ReportOperation<Row> = Operation<
  Record<never, string>,
  z.ZodObject,
  NoFields,
  Page<Row>
>;

const sequenceCursor = { cursor: z.coerce.number().int().min(0).optional() };

function reportOperation<Row extends z.ZodObject>(
  report: Report<Row>,
  heading: { id: string; route: `GET /${string}`; summary: string },
): ReportOperation<z.output<Row>> {
  const bySequence = report.order === 'sequence';
  return listOperation({
    ...heading,
    scope: 'report:read',
    filters: { ...reportFilters, ...report.options, ...(bySequence && sequenceCursor) },
    item: report.row,
    cursorField: report.order as keyof z.input<Row>,
    cursorType: bySequence ? z.int() : z.string(),
    async handle(ctx, { query }) {
      if (bySequence) await numberEvents(ctx.vendorId);
      const rows = orderedRows(report, ctx, query);
      return completed(report, await ctx.db.$queryRaw`${rows} LIMIT ${query.limit + 1}`);
    },
  });
}

export const listActivities = reportOperation(activities, {
  id: 'listActivities',
  route: 'GET /activities',
  summary: 'What happened to licenses, devices, customers and sales',
});

export const listUsageLedger = reportOperation(usageLedger, {
  id: 'listUsageLedger',
  route: 'GET /reports/usage-ledger',
  summary: 'Every use and adjustment of a metered feature',
});

export const getUsageSummary = reportOperation(usageSummary, {
  id: 'getUsageSummary',
  route: 'GET /reports/usage-summary',
  summary: 'Usage, added up by the hour or the day',
});

export const getLicenseAudit = reportOperation(licenseAudit, {
  id: 'getLicenseAudit',
  route: 'GET /reports/license-audit',
  summary: "Each license's state, seats and activity",
});

export const getCustomerSummary = reportOperation(customerSummary, {
  id: 'getCustomerSummary',
  route: 'GET /reports/customer-summary',
  summary: "Each customer's licenses, seats and usage",
});

export const getSubscriptionSettlement = reportOperation(subscriptionSettlement, {
  id: 'getSubscriptionSettlement',
  route: 'GET /reports/subscription-settlement',
  summary: "Each subscription's period, orders and usage, to bill from",
});
