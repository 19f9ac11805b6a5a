import { NextResponse } from 'next/server';

const HEADER = 'Content-Security-Policy';

/** React's development mode rebuilds the server's stack traces with `eval`. */
const EVAL = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';

/** Pages load nothing from other hosts and cannot be framed. Charts and meters set inline styles. */
function policyFor(nonce: string): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${EVAL}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Lets a page run only Next's own scripts. Next reads their nonce from the request's header. */
export function withContentPolicy(request: Request): Response {
  const policy = policyFor(btoa(crypto.randomUUID()));
  const headers = new Headers(request.headers);
  headers.set(HEADER, policy);
  return NextResponse.next({ request: { headers }, headers: { [HEADER]: policy } });
}
