import { OVERLOADED } from './overload';

export type DatabaseFault =
  | { kind: 'duplicate'; index: string }
  | { kind: 'linked' | 'missing' | 'deadlock' | 'busy' | 'unavailable' };

interface DriverError {
  code?: string;
  message?: string;
  severity?: string;
  syscall?: string;
  cause?: DriverCause;
  meta?: { driverAdapterError?: { cause?: DriverCause } };
}

interface DriverCause {
  kind?: string;
  severity?: string;
  originalCode?: string;
  constraint?: { index?: string };
}

/** SQLSTATE: connection trouble, exhausted resources, shutdown, a missing or read-only database. */
const OUTAGE_STATES = /^(08|53|57P|3D000|25006)/;
/** Prisma: the server cannot be reached, no connection came free, a transaction ran out of time. */
const OUTAGE_CODES = /^(P10\d\d|P2024|P2028|P2037)$/;
/** The system's. Prisma passes these on without the call that met them. */
const NETWORK_CODES =
  /^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|(HOST|NET)(UNREACH|DOWN)|ADDRNOTAVAIL|AI_AGAIN)$/;
const OUTAGE_KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout'];
/** `pg` gives these no code. */
const OUTAGE_MESSAGES =
  /Connection terminated|timeout exceeded when trying|is not queryable|Query read timeout/;

/** What an error from Prisma or `pg` means, if it is one that a caller can be told about. */
export function databaseFault(thrown: unknown): DatabaseFault | undefined {
  if (!(thrown instanceof Object)) return undefined;
  const error: DriverError = thrown;
  const cause = error.meta?.driverAdapterError?.cause ?? error.cause;
  const state = cause?.originalCode ?? error.code ?? '';

  if (state === '23505') return { kind: 'duplicate', index: cause?.constraint?.index ?? '' };
  if (state === '23503' || state === '23001') return { kind: 'linked' };
  if (state === '40P01' || state === '40001') return { kind: 'deadlock' };
  // A lock did not come free in time, a statement was cancelled, or a queue is full.
  if (state === '55P03' || state === '57014' || state === OVERLOADED) return { kind: 'busy' };
  if (state === 'P2025') return { kind: 'missing' };

  const unavailable =
    // PostgreSQL's word for a connection that it refuses or ends.
    (cause?.severity ?? error.severity) === 'FATAL' ||
    OUTAGE_STATES.test(state) ||
    OUTAGE_CODES.test(error.code ?? '') ||
    NETWORK_CODES.test(error.code ?? '') ||
    OUTAGE_KINDS.includes(cause?.kind ?? '') ||
    OUTAGE_MESSAGES.test(error.message ?? '') ||
    ['connect', 'getaddrinfo', 'write'].includes(error.syscall ?? '') ||
    // Through Prisma: a socket file that is missing, or has too many waiting.
    (['ENOENT', 'EAGAIN'].includes(error.code ?? '') && error.syscall === undefined);
  return unavailable ? { kind: 'unavailable' } : undefined;
}
