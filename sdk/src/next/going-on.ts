// What `NextResponse.next()` and `.rewrite()` are made of. Without that import, this entry runs anywhere.
const NEXT = 'x-middleware-next';
const REWRITE = 'x-middleware-rewrite';

/** These list the request's new headers. */
export const OVERRIDDEN = 'x-middleware-override-headers';
export const OVERRIDE_PREFIX = 'x-middleware-request-';

export const goOn = (): Response => new Response(null, { headers: { [NEXT]: '1' } });

export const goesOn = ({ headers }: Response): boolean => headers.has(NEXT) || headers.has(REWRITE);

/** The headers of a redirect or of a fetched response cannot be changed, but a copy's can. */
export const copyOf = (response: Response): Response => new Response(response.body, response);

/** Of two responses that both let the request go on, one that does what each asked for. */
export function combine(first: Response, second: Response, request: Request): Response {
  const response = copyOf(second);
  const { headers } = response;
  const names = new Set(headers.get(OVERRIDDEN)?.split(','));
  first.headers.forEach((value, name) => {
    if (name.endsWith('set-cookie')) headers.append(name, value);
    else if (name === REWRITE) headers.set(name, value);
    else if (names.size > 0 && name.startsWith(OVERRIDE_PREFIX)) {
      // What the first has merely copied from the request must not undo what the second has removed.
      const own = name.slice(OVERRIDE_PREFIX.length);
      if (request.headers.get(own) === value) return;
      headers.set(name, value);
      headers.set(OVERRIDDEN, [...names.add(own)].join());
    } else if (!headers.has(name)) headers.set(name, value);
  });
  if (headers.has(REWRITE)) headers.delete(NEXT);
  return response;
}
