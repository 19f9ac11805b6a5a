import { asApiError } from '@/lib/api/errors';
import type { Outcome } from './outcome';

/** Does the work of a server action, and turns a refusal into something its form can show. */
export async function attempt(work: () => Promise<Outcome> | Promise<void>): Promise<Outcome> {
  try {
    return (await work()) ?? {};
  } catch (error) {
    const refusal = asApiError(error);
    if (!refusal) throw error;
    return { error: refusal.message, fields: refusal.fields };
  }
}
