const DECODING_ROUNDS = 3;
/** Most paths have one spelling. */
const PLAIN = /^(?!\/index$)(?:\/[\w-]+)+$/;

/** A run of escapes that is not UTF-8 still has its ASCII decoded, so that it hides nothing. */
function decode(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
    }
  });
}

/** Without doubled or trailing slashes, backslashes and dot segments. */
export function tidy(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}

/** The page whose data a path asks for, under the pages router or the app router. */
function pageOf(path: string): string {
  const page = path
    .replace(/^\/_next\/data\/[^/]+(\/.*)\.json$/, '$1')
    .replace(/\.segments\/.*|(\.prefetch)?\.rsc$/, '');
  return page === '/index' ? '/' : page;
}

/** Every path that Next, or a proxy in front of it, might take this one for. */
export function spellingsOf(pathname: string): string[] {
  if (PLAIN.test(pathname)) return [pathname];
  const spellings = new Set<string>();
  let path = pathname;
  for (let round = 0; round < DECODING_ROUNDS; round++) {
    // Dot segments that were encoded are also kept as they are: a catch-all route receives them.
    path = decode(path);
    const tidied = tidy(path);
    spellings
      .add(path.replace(/\/+/g, '/').replace(/(.)\/$/, '$1'))
      .add(tidied)
      .add(pageOf(tidied));
  }
  return [...spellings];
}
