import { z } from 'zod';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';

export const licenseKey = z.string().trim().min(1).max(4096);

/** A device's name or the like. It is tidied rather than refused: nobody is locked out over a label. */
export const label = z
  .string()
  .nullish()
  .transform((text) =>
    text
      ?.replace(/\p{Cc}/gu, ' ')
      .trim()
      .slice(0, LIMITS.textLength)
      .toWellFormed(),
  );

export const appVersion = input.line().nullish();
