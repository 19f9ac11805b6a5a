import { callSafely } from '../platform/errors';
import { inBrowser } from '../platform/in-browser';
import type { Verdict } from '../verdict';
import { showDialog } from './dialog';
import type { NoticeOptions } from './notice';

export type Reaction =
  | 'silent'
  | 'log'
  | 'page'
  | 'modal'
  | { redirect: string }
  | ({ show: 'page' | 'modal' } & NoticeOptions);

export type OnInvalid = Reaction | ((verdict: Verdict) => unknown);

export function logInvalid({ code, message }: Verdict): void {
  console.error(`Licet: ${message} (${code})`);
}

function redirect(target: string): void {
  const { origin, pathname, href } = new URL(target, location.href);
  // The page that it leads to may well run the same check.
  if (origin !== location.origin || pathname !== location.pathname) location.assign(href);
}

/**
 * Does what the app chose for a bad license. What needs a browser is logged where there is none.
 * Returns the function that undoes it, if it can be undone.
 */
export function react(choice: OnInvalid, verdict: Verdict): (() => void) | undefined {
  if (choice === 'silent') return undefined;
  if (typeof choice === 'function') callSafely(() => choice(verdict));
  else if (choice === 'log' || !inBrowser()) logInvalid(verdict);
  else if (typeof choice === 'string') return showDialog(choice, verdict, {});
  else if ('show' in choice) return showDialog(choice.show, verdict, choice);
  else redirect(choice.redirect);
  return undefined;
}
