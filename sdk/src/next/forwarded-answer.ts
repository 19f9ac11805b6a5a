import { MAX_CARRIED_LENGTH } from './carried-result';
import { goesOn, OVERRIDDEN, OVERRIDE_PREFIX } from './going-on';

/**
 * Middleware shares no memory with pages and route handlers, so it passes the server's last result
 * on in this request header. It is signed, and verified again: a visitor gains nothing by sending it.
 */
export const FORWARDED_HEADER = 'x-licet-ruling';

/** Adds the result to the request that goes on, if `response` is one that lets it go on. */
export function forwardAnswer(
  text: string | undefined,
  request: Request,
  cookie: string | undefined,
  response: Response,
): void {
  const { headers } = response;
  // Adding a header means listing all the others, and a cookie that is up to date says the same.
  const isCarried = text === cookie && !request.headers.has(FORWARDED_HEADER);
  if (isCarried && !headers.has(OVERRIDDEN)) return;
  if (!text || text.length > MAX_CARRIED_LENGTH || !goesOn(response)) return;

  const names = new Set(headers.get(OVERRIDDEN)?.split(','));
  if (names.size === 0) {
    request.headers.forEach((value, name) => {
      names.add(name);
      headers.set(OVERRIDE_PREFIX + name, value);
    });
  }
  headers.set(OVERRIDE_PREFIX + FORWARDED_HEADER, text);
  headers.set(OVERRIDDEN, [...names.add(FORWARDED_HEADER)].join());
}
