import { checkApp } from '../core/app';
import type { OpenedFile } from '../file/open-license-file';
import type { Failure } from '../transport';
import { freshFor } from './schedule';
import { supersedes, type Grant, type Result, type Rules, type State } from './state';
import { measure, restore, serverTime, type Time } from './time';
import { keptVerdict, licenseVerdict } from './verdict';

const FIRST_PAUSE_MS = 2000;
const SHORTEST_OUTAGE_PAUSE_MS = 1000;
/** An app that is locked asks again sooner than one that has something to go by. */
const LONGEST = {
  open: { pause: 60_000, retryAfter: 3_600_000 },
  locked: { pause: 30_000, retryAfter: 60_000 },
};

/** A result that did not come from the server just now, with the clock's skew when it did. */
export interface Kept {
  result: Result;
  skew: number;
}

export type Event =
  /** `known` is the result that was held when the request was sent. */
  | { type: 'answered'; result: Result; known?: Result }
  | { type: 'failed'; failure: Failure; known?: Result }
  /** A check is over, however it went. `chance` is a random number from 0 to 1. */
  | { type: 'checked'; chance: number; retryAfter?: number }
  /** From the store; from a visitor's cookie; passed on by the middleware. */
  | ({ type: 'recalled' | 'cookie' | 'forwarded' } & Kept)
  | { type: 'file'; file?: OpenedFile }
  | { type: 'witnessed'; lastSeen: number }
  /** There is reason to think that a check would now go otherwise. */
  | { type: 'resumed' }
  | { type: 'reset' };

function answered(state: State, result: Result, known: Result | undefined, time: Time): State {
  // Only requests that overlapped are ordered by the server's clock, which can be set back too.
  if (state.result !== known && !supersedes(result, state.result)) return { ...state, asked: true };
  return {
    ...state,
    result,
    failure: undefined,
    failingSince: undefined,
    clock: measure(result.issuedAt, time),
    lastSeen: result.issuedAt,
    asked: true,
    unconfirmed: false,
    seated: state.seated || result.kind === 'grant',
  };
}

function checked(state: State, rules: Rules, now: number, chance: number, retryAfter = 0): State {
  const { result, failure, setbacks } = state;
  if (
    !failure &&
    result?.kind === 'grant' &&
    keptVerdict(result, state, rules, result.issuedAt).valid
  )
    return { ...state, setbacks: 0, pause: undefined };

  const longest = licenseVerdict(state, rules, now).valid ? LONGEST.open : LONGEST.locked;
  const interval = Math.max(rules.intervalMs, failure ? SHORTEST_OUTAGE_PAUSE_MS : 0);
  // From half of it to all, so that apps which failed together do not return together.
  const backoff = Math.min(FIRST_PAUSE_MS * 2 ** setbacks, longest.pause) * (0.5 + chance / 2);
  const length = Math.min(backoff, interval) + Math.min(retryAfter * 1000, longest.retryAfter);
  return { ...state, setbacks: setbacks + 1, pause: { from: now, until: now + length } };
}

/** A carried grant says nothing private, so that part is taken over from the grant before it. */
function withPrivateTerms(newer: Grant, older: Result | undefined): Grant {
  if (older?.kind !== 'grant') return newer;
  const { licensee, metadata } = older.license;
  return { ...newer, config: older.config, license: { ...newer.license, licensee, metadata } };
}

/** Takes what a request brought, if it is the newest. Whoever sent it may have edited its skew. */
function carried(state: State, { result, skew }: Kept, rules: Rules, time: Time): State {
  if (!supersedes(result, state.result)) return state;
  if (result.kind === 'denial') return { ...state, result, unconfirmed: true };

  const believable = Math.min(skew, Math.max(0, result.issuedAt - time.local));
  const clock = state.result?.proof ? state.clock : restore(state.clock, believable);
  const grant = withPrivateTerms(result, state.result);
  const next = { ...state, clock, result: grant, unconfirmed: true };
  const { code } = keptVerdict(
    grant,
    { ...next, failure: undefined },
    rules,
    serverTime(clock, time),
  );
  return code === 'CLOCK_ROLLBACK' || checkApp(grant.license, rules) ? state : next;
}

export function transition(state: State, event: Event, rules: Rules, time: Time): State {
  const now = serverTime(state.clock, time);
  switch (event.type) {
    case 'answered':
      return answered(state, event.result, event.known, time);
    case 'failed':
      // A request that was answered meanwhile has shown that the server is there.
      if (state.result !== event.known && state.asked && !state.unconfirmed) return state;
      return {
        ...state,
        failure: event.failure,
        failingSince: state.failingSince ?? now,
        asked: true,
      };
    case 'checked':
      return checked(state, rules, now, event.chance, event.retryAfter);
    case 'recalled':
      if (!supersedes(event.result, state.result)) return state;
      return {
        ...state,
        result: event.result,
        clock: restore(state.clock, event.skew),
        unconfirmed: false,
      };
    case 'cookie': {
      const isNeeded = state.failure || freshFor(state, rules, time) === 0;
      if (!isNeeded || [state.result?.kind, event.result.kind].includes('denial')) return state;
      const next = carried(state, event, rules, time);
      // A young cookie spares a new process its first request, unless only its own skew makes it young.
      return next === state || state.asked || event.skew < 0
        ? next
        : { ...next, unconfirmed: false };
    }
    case 'forwarded': {
      const next = carried(state, event, rules, time);
      // The middleware has heard from the server since this process did, so it is time to ask too.
      const pause = next === state || state.failure ? state.pause : undefined;
      return { ...next, pause, seated: true };
    }
    case 'file':
      return { ...state, file: event.file };
    case 'witnessed':
      return { ...state, lastSeen: event.lastSeen };
    case 'resumed':
      return { ...state, pause: undefined };
    case 'reset':
      return { clock: state.clock, file: state.file, lastSeen: state.lastSeen, setbacks: 0 };
  }
}
