import type { NextRequest } from 'next/server';
import { handlers } from '@/lib/vendor/accounts/auth';
import { settings } from '@/lib/platform/settings';

export const { POST } = handlers;

/** Single sign-on returns here, and must name the public address, which a proxy hides from Next. */
export function GET({ nextUrl, headers }: NextRequest): Promise<Response> {
  const url = `${settings().LICET_URL}${nextUrl.pathname}${nextUrl.search}`;
  // A NextRequest would rewrite 127.0.0.1 as localhost.
  return handlers.GET(new Request(url, { headers }) as NextRequest);
}
