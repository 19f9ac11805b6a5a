import type { Kept } from '../engine';
import type { LicenseOptions } from '../session/options';
import type { WaitUntil } from '../session/seat';
import type { Verdict } from '../verdict';
import { watchForChange } from './change-cookie';
import { forwardAnswer } from './forwarded-answer';
import { cookieName, cookieUpdate, readCookie } from './grant-cookie';
import { Guard, openSeat } from './guard';
import { readGuardOptions } from './options';

export interface Admission {
  verdict: Verdict;
  /** What the visitor's cookie says, if it is genuine and not the result that is held. */
  brought?: Kept;
}

/** The middleware's guard: it goes by cookies too, and keeps them and the pages behind it up to date. */
export class MiddlewareGuard {
  readonly #guard: Guard;
  readonly #cookieName?: string;
  readonly #hasChanged: (header: string | null) => boolean;

  /** Throws a `TypeError` that names the option that is wrong. */
  constructor(options: LicenseOptions, usesCookie: boolean) {
    const settings = readGuardOptions(options);
    const started = performance.now();
    this.#guard = new Guard(
      settings,
      (identity, replaces) => openSeat(settings, identity, replaces ? performance.now() : started),
      'recheck',
    );
    this.#cookieName = usesCookie ? cookieName(settings) : undefined;
    this.#hasChanged = watchForChange(settings);
  }

  cookieIn(header: string | null): string | undefined {
    return this.#cookieName && readCookie(header, this.#cookieName);
  }

  async admit(
    header: string | null,
    cookie: string | undefined,
    waitUntil: WaitUntil,
  ): Promise<Admission> {
    const guard = this.#guard;
    const updating = this.#hasChanged(header) ? guard.recheck() : guard.update(waitUntil);
    if (updating) await updating;
    const { seat } = guard.installation;
    if (!seat) return { verdict: guard.installation.verdict };

    const isNews = cookie && seat.rules.online && cookie !== guard.text;
    const brought = isNews ? await guard.read(cookie, seat) : undefined;
    if (brought) seat.apply({ type: 'cookie', ...brought });
    return { verdict: await seat.current(waitUntil), brought };
  }

  /** `admission` is left out for a request that was not checked. */
  finish(request: Request, response: Response, cookie?: string, admission?: Admission): void {
    const { text } = this.#guard;
    if (admission && this.#cookieName && cookie !== text) {
      const update = cookieUpdate(this.#guard, request, cookie, admission.brought);
      if (update) response.headers.append('set-cookie', update);
    }
    forwardAnswer(text, request, cookie, response);
  }
}
