import { cookies, headers } from 'next/headers';
import { notFound } from 'next/navigation';
import { cache } from 'react';
import { deploymentCookie } from '@/lib/accounts/cookies';
import { clientAddress } from '@/lib/platform/address';
import { randomToken } from '@/lib/platform/tokens';
import { SHOWN_FOR_HOURS } from '@/lib/stripe/buyer';
import { findStore, type Store, type Visitor } from '@/lib/stripe/store';

const COOKIE = 'buyer';

export interface StoreProps {
  params: Promise<{ vendor: string }>;
}

export const requireStore = cache(
  async (slug: string): Promise<Store> => (await findStore(String(slug))) ?? notFound(),
);

export async function currentVisitor(): Promise<Visitor | undefined> {
  const token = (await cookies()).get((await deploymentCookie(COOKIE)).name)?.value;
  return token ? { token, address: clientAddress(await headers()) } : undefined;
}

/** Gives this browser a token to be known by, unless it has one. A page cannot do this. */
export async function markVisitor(): Promise<Visitor> {
  const token = (await currentVisitor())?.token ?? randomToken();
  const { name, options } = await deploymentCookie(COOKIE);
  (await cookies()).set(name, token, { ...options, maxAge: SHOWN_FOR_HOURS * 3600 });
  return { token, address: clientAddress(await headers()) };
}
