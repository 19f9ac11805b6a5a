import type { SignedAnswer, SignedEntitlement } from '../core/signed-formats';
import { problemOf, type Grant, type Result } from '../engine';
import type { Outcome, RuntimeOperation } from '../transport';
import { RUNTIME_PATHS } from '../transport/operations';
import { endsLicense, type Fault } from '../verdict';

const DEACTIVATED: Fault = {
  code: 'DEVICE_NOT_ACTIVATED',
  message: 'This device has been deactivated.',
};

export function grantOf(data: SignedEntitlement, proof?: string): Grant {
  return {
    kind: 'grant',
    issuedAt: Date.parse(data.issued_at),
    checkAt: Date.parse(data.next_check_at ?? data.offline_until),
    offlineUntil: Date.parse(data.offline_until),
    license: data.license,
    config: data.config,
    facts: {
      deviceId: data.device_id,
      paid: data.paid,
      usage: data.features,
      checkedAt: data.issued_at,
      offlineUntil: data.offline_until,
    },
    proof,
    token: data.grant,
  };
}

/** What an outcome says of a device's own seat, if anything. A floating seat is its lease's affair. */
export function resultOf(outcome: Outcome<SignedAnswer>): Result | undefined {
  if (outcome.kind === 'refused') {
    const { code, message, reason, detail, requestId, proof, refusal } = outcome;
    if (!endsLicense(code) || outcome.relayed) return undefined;
    const fault = { code, message, reason, detail, requestId };
    const issuedAt = Date.parse(refusal.issued_at);
    return { kind: 'denial', issuedAt, fault, error: problemOf(outcome), proof };
  }
  if (outcome.kind !== 'granted') return undefined;
  const { data, proof } = outcome;
  if (RUNTIME_PATHS[data.operation as RuntimeOperation].startsWith('floating/')) return undefined;
  return 'valid' in data
    ? grantOf(data as SignedEntitlement, proof)
    : { kind: 'denial', issuedAt: Date.parse(data.issued_at), fault: DEACTIVATED, proof };
}
