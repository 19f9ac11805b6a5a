// The building blocks of response schemas. Each takes what a row holds and gives what is sent.
import { z } from 'zod';

export const time = z.preprocess((date: Date) => date.toISOString(), z.iso.datetime());

export const integer = z.preprocess((value: number | bigint) => Number(value), z.int());

/** A field that is left out when the row has none. */
export function maybe<T extends z.ZodType>(
  schema: T,
): z.ZodPreprocess<z.ZodOptional<T>, z.input<T> | null | undefined> {
  return z.preprocess(
    (value: z.input<T> | null | undefined) => value ?? undefined,
    schema.optional(),
  );
}

export const maybeText = maybe(z.string());
export const maybeTime = maybe(time);
export const maybeInteger = maybe(integer);

export const metadata = z.preprocess((json: unknown) => json, z.record(z.string(), z.unknown()));
export const config = z.preprocess((json: unknown) => json, z.record(z.string(), z.string()));

export const timestamps = { created_at: time, updated_at: time };
