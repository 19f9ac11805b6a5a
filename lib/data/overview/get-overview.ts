import { DAY_MS } from '@licet/sdk/core';
import { z } from 'zod';
import { numberEvents } from '@/lib/api/event-sequence';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { freshenActiveLicenses } from '@/lib/runtime/counters/active-licenses';
import { tallies } from '@/lib/runtime/counters/daily-counts';

const MOST_DAYS = 400;

const daySchema = z
  .object({
    day: z.iso.date().describe('In UTC.'),
    active_licenses: z.int().optional().describe("The day's last count, if one was taken."),
    activations: z.int(),
    validations: z.int().describe('Validations, checks and heartbeats that were granted.'),
    refusals: z.record(z.string(), z.int()).describe('By reason.'),
    usage: z.record(z.string(), z.number()).describe('By feature code.'),
  })
  .meta({ id: 'OverviewDay' });

type Day = z.input<typeof daySchema>;

const dateOf = (time: Date | number): string => new Date(time).toISOString().slice(0, 10);

export const getOverview = operation({
  id: 'getOverview',
  route: 'GET /overview',
  summary: 'Count active licenses, activations, validations, refusals and usage for each day',
  scope: 'report:read',
  query: z.strictObject({
    days: z.coerce.number().int().min(1).max(MOST_DAYS).default(30).describe('Up to today.'),
    product_id: input.id.optional(),
  }),
  output: z.object({ days: z.array(daySchema).describe('Oldest first.') }),
  async handle(ctx, { query }) {
    const { vendorId } = ctx;
    await Promise.all([tallies().flush(), numberEvents(vendorId), freshenActiveLicenses(vendorId)]);

    const first = Date.now() - (query.days - 1) * DAY_MS;
    const days = new Map<string, Day>();
    for (let index = 0; index < query.days; index++) {
      const day = dateOf(first + index * DAY_MS);
      days.set(day, { day, activations: 0, validations: 0, refusals: {}, usage: {} });
    }
    const sums = await ctx.db.dailyCount.groupBy({
      by: ['day', 'metric', 'label'],
      where: { day: { gte: new Date(dateOf(first)) }, product_id: query.product_id },
      _sum: { count: true },
    });
    for (const { day, metric, label, _sum } of sums) {
      const counts = days.get(dateOf(day));
      if (!counts) continue;
      if (metric === 'refusals' || metric === 'usage') counts[metric][label] = Number(_sum.count);
      else counts[metric] = Number(_sum.count);
    }
    return { days: [...days.values()] };
  },
});
