import type { SignedAnswer, SignedEntitlement, SignedRefusal } from '../core/signed-formats';
import type { Granted, Refused } from '../transport';

/** Something that the portal signed: a grant, a refusal, or the receipt for a deactivation. */
export type Answer = Granted<SignedAnswer> | Refused;

export function signedPart(answer: Answer): SignedAnswer | SignedRefusal {
  return answer.kind === 'granted' ? answer.data : answer.refusal;
}

export function grantIn(answer: Answer | undefined): SignedEntitlement | undefined {
  const grants = answer?.kind === 'granted' && 'valid' in answer.data;
  return grants ? (answer.data as SignedEntitlement) : undefined;
}

/** Whether `answer` was signed after `other`. Within one millisecond, a no outweighs a yes. */
export function supersedes(answer: Answer, other: Answer | undefined): boolean {
  if (!other) return true;
  const lead = Date.parse(signedPart(answer).issued_at) - Date.parse(signedPart(other).issued_at);
  return lead === 0 ? !grantIn(answer) && answer.proof !== other.proof : lead > 0;
}

/** When a grant should be renewed. */
export function dueAt(grant: SignedEntitlement): number {
  return Date.parse(grant.next_check_at ?? grant.offline_until);
}

/** When a grant that could not be renewed stops counting. */
export function trustedUntil(grant: SignedEntitlement): number {
  return Math.max(dueAt(grant), Date.parse(grant.offline_until));
}
