import { ApiError } from '@/lib/api/errors';
import { LIMITS } from '@/lib/api/limits';

/** Parses a package's own JSON, which has to be an object that the database can hold. */
export function parseManifest(text: string, noun: string): Record<string, unknown> {
  if (text.length > LIMITS.bodyBytes)
    throw new ApiError('PAYLOAD_TOO_LARGE', `${noun} is larger than 1 MiB.`);
  const isStorable = (value: unknown): boolean =>
    typeof value !== 'string' || (value.isWellFormed() && !value.includes('\0'));
  try {
    const parsed: unknown = JSON.parse(text.replace(/^\uFEFF/, ''), (key, value) => {
      if (isStorable(key) && isStorable(value)) return value;
      throw new RangeError('Not storable.');
    });
    if (parsed instanceof Object && !Array.isArray(parsed))
      return parsed as Record<string, unknown>;
  } catch {}
  throw new ApiError('INVALID_REQUEST', `${noun} is not a valid JSON object.`);
}
