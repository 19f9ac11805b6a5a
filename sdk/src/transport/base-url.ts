/** The root of the API at a server's address. Throws a `TypeError` if that is not an http(s) URL. */
export function apiRoot(baseUrl: string): string {
  try {
    const { protocol, origin, pathname } = new URL(baseUrl);
    if (/^https?:$/.test(protocol))
      return `${origin}${pathname.replace(/(\/api\/v1)?\/*$/, '')}/api/v1`;
  } catch {
    // Reported below, with the mend.
  }
  throw new TypeError('baseUrl is wrong: use an address such as https://licenses.example.com.');
}
