// The building blocks of request schemas.
import { z } from 'zod';
import { readableAddress } from '@/lib/platform/email-address';
import type { Prisma } from '@/lib/platform/generated/client';
import { LIMITS } from './limits';

export const LATEST_TIME = Date.parse('9999-12-31T23:59:59.999Z');

/** One line of text, which may be empty. */
export function line(maxLength: number = LIMITS.textLength): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((text) => !/\p{Cc}/u.test(text), 'Use one line of text, without control characters.');
}

export const name = line().min(1);
export const id = line().min(1);
export const code = line(128).min(1);

export const email = line()
  .regex(/^[^\s@]+@[^\s@]+$/, 'Use an address such as name@example.com.')
  .overwrite(readableAddress);

export const webAddress = line(2048).refine(
  (text) => /^https?:\/\//i.test(text) && URL.canParse(text),
  'Use an address such as https://example.com/path.',
);

/** Absent leaves the field as it is; `null` and the empty string both clear it. */
export function clearable(
  schema: z.ZodString,
): z.ZodOptional<z.ZodType<string | null, string | null>> {
  const cleared = z.literal(['', null]).transform(() => null);
  const error = ({ input }: { input?: unknown }): string | undefined =>
    typeof input === 'string' ? schema.safeParse(input).error?.issues[0]?.message : 'Use text.';
  return z.union([cleared, schema], { error }).optional();
}

export function integer(min: number, max: number = LIMITS.count): z.ZodInt {
  return z.int().min(min).max(max);
}

export const quantity = integer(0, Number.MAX_SAFE_INTEGER);

function timeWithDefault(timeOfDay: string): z.ZodType<Date, string> {
  const error = 'Use a date such as 2030-01-31, or a time such as 2030-01-31T12:00:00Z.';
  return z
    .union([z.iso.datetime({ offset: true, error }), z.iso.date({ error })], {
      error: ({ input }) => (input === undefined ? undefined : error),
    })
    .transform((text) => new Date(text.includes('T') ? text : `${text}T${timeOfDay}Z`))
    .refine((date) => +date >= 0 && +date <= LATEST_TIME, 'Use a year from 1970 to 9999.');
}

/** An RFC 3339 time. A date alone means the start of that day, in UTC. */
export const time = timeWithDefault('00:00:00');
/** An RFC 3339 time. A date alone lasts to the end of that day, in UTC. */
export const endTime = timeWithDefault('23:59:59.999');

const fitsMap = (map: object): boolean => Buffer.byteLength(JSON.stringify(map)) <= LIMITS.mapBytes;
const MAP_TOO_LARGE = `Use at most ${LIMITS.mapBytes} bytes of JSON.`;

export const metadata = z
  .record(z.string(), z.unknown())
  .refine(fitsMap, MAP_TOO_LARGE)
  .transform((map) => map as Prisma.InputJsonObject)
  .optional();

export const config = z.record(z.string(), z.string()).refine(fitsMap, MAP_TOO_LARGE).optional();

/** A list in which a repeated item counts once. */
export function setOf<T extends z.ZodType>(item: T): z.ZodType<z.output<T>[], z.input<T>[]> {
  // The length is checked first, so that a huge list of bad items is refused at once.
  const sized = (items: z.input<T>[], ctx: z.RefinementCtx): z.input<T>[] => {
    if (Array.isArray(items) && items.length > LIMITS.listLength)
      ctx.addIssue(`Use at most ${LIMITS.listLength} items.`);
    return items;
  };
  return z.preprocess(
    sized,
    z.array(item).overwrite((items) => [...new Set(items)]),
  );
}

/** The text of a license, request or deactivation file. */
export const fileText = z.string().min(1);
