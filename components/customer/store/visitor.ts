import { notFound } from 'next/navigation';
import { cache } from 'react';
import { readCookie, writeCookie } from '@/lib/vendor/accounts/cookies';
import { requestAddress } from '@/lib/vendor/accounts/request-address';
import { randomToken } from '@/lib/platform/tokens';
import { SHOWN_FOR_HOURS } from '@/lib/sales/stripe/buyer';
import { findStore, type Store, type Visitor } from '@/lib/sales/stripe/store';

const COOKIE = 'buyer';

export interface StoreProps {
  params: Promise<{ vendor: string }>;
}

export const requireStore = cache(
  async (slug: string): Promise<Store> => (await findStore(String(slug))) ?? notFound(),
);

export async function currentVisitor(): Promise<Visitor | undefined> {
  const token = await readCookie(COOKIE);
  return token ? { token, address: await requestAddress() } : undefined;
}

/** Gives this browser a token to be known by, unless it has one. A page cannot do this. */
export async function markVisitor(): Promise<Visitor> {
  const token = (await readCookie(COOKIE)) ?? randomToken();
  await writeCookie(COOKIE, token, SHOWN_FOR_HOURS * 3600);
  return { token, address: await requestAddress() };
}
