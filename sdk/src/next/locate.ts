export interface Place {
  /** Without Next's `basePath` and locale. */
  pathname: string;
  basePath: string;
}

/** Where a request points within the app. A `NextRequest` knows; a plain `Request` has only its URL. */
export function locate(request: Request & { nextUrl?: Place }): Place {
  return request.nextUrl ?? { pathname: new URL(request.url).pathname, basePath: '' };
}
