import { outcomeOf, validator, type Validator } from './validator';

export interface FallbackOptions {
  /** By default only `unreachable`, so that a revoked key cannot come in by the other door. */
  when?: 'unreachable' | 'failed';
}

/**
 * Asks `fallback` when `primary` cannot tell. If that does not pass either, the first verdict stands.
 *
 * @example
 * const check = withFallback(onlineValidator(options), fileValidator({ ...options, licenseFile }));
 */
export function withFallback(
  primary: Validator,
  fallback: Validator,
  { when = 'unreachable' }: FallbackOptions = {},
): Validator {
  return validator(primary.name, async (key) => {
    const first = await primary(key);
    if (first.valid || (when === 'unreachable' && outcomeOf(first) === 'invalid')) return first;
    const second = await fallback(key);
    return { ...(second.valid ? second : first), steps: [...first.steps, ...second.steps] };
  });
}
