import { Fault, quoted } from '../fault';

/** From the mildest to the gravest. */
const STATUS_WORDS = {
  active: 'active, valid, enabled, activated, issued, grace period, aktiv, actif, activo',
  expired: 'expired, lapsed, abgelaufen, expiré, caducado',
  suspended: 'suspended, paused, disabled, on hold, blocked, gesperrt, suspendu, suspendido',
  revoked: 'revoked, banned, refunded, charged back, chargeback, widerrufen, révoqué, revocado',
};

export type Status = keyof typeof STATUS_WORDS;

export const STATUSES = Object.keys(STATUS_WORDS) as Status[];

const STATUS_BY_WORD = new Map(
  STATUSES.flatMap((status) =>
    STATUS_WORDS[status].split(', ').map((word) => [word, status] as const),
  ),
);

export function readStatus(text: string): Status {
  const word = text.normalize('NFKC').toLowerCase().replace(/[_-]/g, ' ').replace(/\.$/, '');
  const status = STATUS_BY_WORD.get(word);
  if (status) return status;
  const message = `${quoted(text)} is not a status. Say which it means: ${STATUSES.join(', ')}.`;
  throw new Fault(message, { option: 'values', choices: STATUSES });
}

export function isGraver(status: Status, than: Status | undefined): boolean {
  return !than || STATUSES.indexOf(status) > STATUSES.indexOf(than);
}
