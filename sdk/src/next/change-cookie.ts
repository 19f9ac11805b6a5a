// Edge middleware shares no memory with the license page's handler. So the handler hands the browser
// a note that something has changed, and every middleware that is shown the note looks again.
import { randomId } from '../keys';
import { cookieName, readCookie, setCookie } from './grant-cookie';

const LIFE_SECONDS = 300;
/** Anybody can make up a note, so only this many are heeded in a minute. */
const MAX_PER_MINUTE = 10;

const nameOf = (settings: { product: string }): string => `${cookieName(settings)}.changed`;

export function changeCookie(settings: { product: string }, request: Request): string {
  return setCookie(nameOf(settings), randomId(), LIFE_SECONDS, request);
}

/** Gives the function that tells whether a `Cookie` header has a note that is new. */
export function watchForChange(settings: { product: string }): (header: string | null) => boolean {
  const name = nameOf(settings);
  const heeded = new Map<string, number>();
  return (header) => {
    const note = readCookie(header, name);
    if (!note || heeded.has(note)) return false;
    const now = performance.now();
    for (const [old, at] of heeded) if (now - at > LIFE_SECONDS * 1000) heeded.delete(old);
    if ([...heeded.values()].filter((at) => now - at < 60_000).length >= MAX_PER_MINUTE)
      return false;
    heeded.set(note, now);
    return true;
  };
}
