import type { SignedAnswer, SignedEntitlement, SignedRefusal } from '../core/signed-formats';
import type { Granted, Refused, RuntimeOperation } from '../transport';
import { RUNTIME_PATHS } from '../transport/operations';
import { endsLicense } from '../verdict';

/** Something that the server signed: a grant, a refusal, or the receipt for a deactivation. */
export type Answer = Granted<SignedAnswer> | Refused;

export function signedPart(answer: Answer): SignedAnswer | SignedRefusal {
  return answer.kind === 'granted' ? answer.data : answer.refusal;
}

export const issuedAt = (answer: Answer): number => Date.parse(signedPart(answer).issued_at);

/** Whether it grants or ends a device's own seat. A floating seat's grant is its lease's affair. */
export function isAboutSeat(answer: Answer): boolean {
  if (answer.kind === 'refused') return endsLicense(answer.code) && !answer.relayed;
  return !RUNTIME_PATHS[answer.data.operation as RuntimeOperation].startsWith('floating/');
}

export function grantIn(answer: Answer | undefined): SignedEntitlement | undefined {
  const grants = answer?.kind === 'granted' && 'valid' in answer.data;
  return grants ? (answer.data as SignedEntitlement) : undefined;
}

/** Whether `answer` was signed after `other`. Within one millisecond, a no outweighs a yes. */
export function supersedes(answer: Answer, other: Answer | undefined): boolean {
  if (!other) return true;
  const lead = issuedAt(answer) - issuedAt(other);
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
