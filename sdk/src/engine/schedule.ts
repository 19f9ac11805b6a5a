import type { SignedRefusal } from '../core/signed-formats';
import { isLicensed, type Verdict } from '../verdict';
import { dueAt, type Rules, type State } from './state';
import { serverTime, type Time } from './time';
import { keptVerdict } from './verdict';

/** Renewing this much early leaves no gap under a policy that allows no time offline. */
const RENEW_EARLY_MS = 10_000;

/**
 * What a request does about the server: nothing, start a check and go on, wait a moment for one, or
 * wait for it to the end.
 */
export type Step = 'none' | 'background' | 'wait-briefly' | 'wait';

/** Milliseconds for which the verdict is good without asking. A grant that blocks is never good. */
export function freshFor(state: State, rules: Rules, time: Time): number {
  const { result } = state;
  const now = serverTime(state.clock, time);
  if (!rules.online) return Infinity;
  if (result?.kind !== 'grant' || state.unconfirmed) return 0;
  return keptVerdict(result, state, rules, now).valid ? Math.max(0, dueAt(result, rules) - now) : 0;
}

/** Milliseconds until the pause after a setback is over. A clock that is set back ends it. */
export function pausedFor({ pause, clock }: State, time: Time): number {
  const now = serverTime(clock, time);
  return !pause || now < pause.from ? 0 : Math.max(0, pause.until - now);
}

/** `verdict` is the one that holds meanwhile. */
export function nextStep(state: State, rules: Rules, time: Time, verdict: Verdict): Step {
  const licensed = isLicensed(verdict);
  const isFresh = licensed && verdict.source === 'cache' && !state.unconfirmed;
  if (!rules.online || isFresh || pausedFor(state, time) > 0) return 'none';
  if (state.failure) return licensed ? 'background' : 'wait-briefly';
  return licensed && state.asked ? 'wait-briefly' : 'wait';
}

/** Milliseconds until a check in the background is due, which is every `intervalMs` at the latest. */
export function renewalIn(state: State, rules: Rules, time: Time, intervalMs: number): number {
  if (!rules.online) return Infinity;
  const age = serverTime(state.clock, time) - (state.result?.issuedAt ?? -Infinity);
  const early = Math.min(RENEW_EARLY_MS, rules.intervalMs / 2);
  const renewal = Math.min(freshFor(state, rules, time) - early, intervalMs - age);
  return Math.max(renewal, pausedFor(state, time));
}

/**
 * Whether to answer a validation's refusal by asking for a seat. One that lapsed is taken again. One
 * that was freed stays free for somebody else, until the app is started anew.
 */
export function shouldActivate(
  state: State,
  rules: Rules,
  refusal: SignedRefusal,
  sentAt: Time,
): boolean {
  if (!rules.autoActivate || refusal.code !== 'DEVICE_NOT_ACTIVATED') return false;
  if (refusal.seat_lapsed) return true;
  if (state.seated) return false;
  if (refusal.seat_freed_at === undefined) return true;
  const freeFor = Date.parse(refusal.issued_at) - Date.parse(refusal.seat_freed_at);
  return freeFor >= sentAt.steady - rules.startedAt;
}
