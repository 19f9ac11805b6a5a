import { cookies, headers } from 'next/headers';
import { deploymentCookie } from '@/lib/accounts/cookies';
import { clientAddress } from '@/lib/platform/address';
import { openSession, SESSION_SECONDS, type Visitor } from '@/lib/portal/session';

const COOKIE = 'portal';

/** The customer behind this request, if one is signed in. */
export async function currentVisitor(): Promise<Visitor | undefined> {
  const jar = await cookies();
  const sealed = jar.get((await deploymentCookie(COOKIE)).name)?.value;
  return sealed ? openSession(sealed, clientAddress(await headers())) : undefined;
}

/** Keeps a session in the browser, or with none, removes it. */
export async function keepSession(sealed?: string): Promise<void> {
  const { name, options } = await deploymentCookie(COOKIE);
  (await cookies()).set(name, sealed ?? '', { ...options, maxAge: sealed ? SESSION_SECONDS : 0 });
}
