import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';

export const FORMATS = ['json', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

export type Row = Record<string, unknown>;

export const BATCH_ROWS = 500;

export interface Contents {
  /** Left out where rows differ in their fields, which no CSV can hold. */
  columns?: string[];
  holdsKeys?: boolean;
  batches: AsyncIterable<Row[]>;
}

/** One kind of export. */
export interface Source<Filters extends z.ZodObject = z.ZodObject> {
  filters: Filters;
  /** Throws unless the caller may have this kind at all. Asked at each download too. */
  authorize?(ctx: Context): void;
  open(ctx: Context, filters: z.output<Filters>): Contents;
}

/**
 * Reads a query of any size as it stood at one moment. A change can do this once. `sizeAfter` is
 * given the last row so far, and says how many to read next.
 */
export async function* inBatches<T>(
  ctx: Context,
  query: Prisma.Sql,
  sizeAfter: (last?: T) => number = () => BATCH_ROWS,
): AsyncIterable<T[]> {
  await ctx.db.$executeRaw`DECLARE exported NO SCROLL CURSOR FOR ${query}`;
  let rows: T[] = [];
  for (;;) {
    const size = Prisma.raw(`${sizeAfter(rows.at(-1))}`);
    rows = await ctx.db.$queryRaw<T[]>`FETCH ${size} FROM exported`;
    if (rows.length === 0) return;
    yield rows;
  }
}
