import { asApiError } from '@/lib/api/errors';
import type { Outcome } from './outcome';

/** Does the work of a server action, and turns a refusal into something its form can show. */
export async function attempt<Answer extends Outcome>(
  work: () => Promise<Answer> | Promise<void>,
): Promise<Answer | Outcome> {
  try {
    return (await work()) ?? {};
  } catch (error) {
    const refusal = asApiError(error);
    if (!refusal) throw error;
    // Staff have roles, and know nothing of scopes.
    if (refusal.code === 'TOKEN_SCOPE_DENIED' && refusal.body.detail)
      return { error: 'Your role does not allow this.' };
    return { error: refusal.message, fields: refusal.fields };
  }
}
