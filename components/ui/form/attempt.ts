import { asApiError } from '@/lib/api/errors';
import type { Outcome } from './outcome';
import { Warning } from './warning';

const ALREADY_DONE =
  'Your earlier try went through, with what the form held then. Check the result: pressing again does it a second time.';

/** Does the work of a server action, and turns a refusal into something its form can show. */
export async function attempt<Answer extends Outcome>(
  work: () => Promise<Answer> | Promise<void>,
): Promise<Answer | Outcome> {
  try {
    return (await work()) ?? {};
  } catch (error) {
    if (error instanceof Warning) return { error: error.message, isWarning: true };
    const refusal = asApiError(error);
    if (!refusal) throw error;
    // Staff have roles, and know nothing of scopes.
    if (refusal.code === 'TOKEN_SCOPE_DENIED' && refusal.body.detail)
      return { error: 'Your role does not allow this.' };
    if (refusal.code === 'IDEMPOTENCY_CONFLICT') return { error: ALREADY_DONE, alreadyDone: true };
    return { error: refusal.message, fields: refusal.fields };
  }
}
