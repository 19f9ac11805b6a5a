import type { z } from 'zod';
import type { licenseSchema } from './license-schema';

/** The API's status, or one of the states that it has no word for: not started, unpaid, degraded. */
export function licenseStatus({ status, verdict }: z.output<typeof licenseSchema>): string {
  return verdict.status === 'degraded' ? 'degraded' : (verdict.reason ?? status);
}
