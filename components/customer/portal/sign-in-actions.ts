'use server';

import { redirect } from 'next/navigation';
import type { WalletProof } from '@licet/sdk/wallet';
import { attempt } from '@/components/ui/form/attempt';
import type { Outcome } from '@/components/ui/form/outcome';
import { requestAddress } from '@/lib/vendor/accounts/request-address';
import { portalPath } from '@/lib/vendor/branding/brand';
import { signInWithLink } from '@/lib/sales/portal/follow-link';
import { requestLink } from '@/lib/sales/portal/request-link';
import { openSession, sealSession } from '@/lib/sales/portal/session';
import { signInWithKey } from '@/lib/sales/portal/sign-in';
import { challengeWallet, claimLicense, type Claim } from '@/lib/sales/wallets/claim';
import { currentVisitor, homeOf, keepSession, requireBrand } from './visitor';

async function enter(sealed: string): Promise<never> {
  await keepSession(sealed);
  const visitor = await openSession(sealed);
  redirect(visitor ? homeOf(visitor) : '/portal');
}

export async function signIn(data: FormData): Promise<Outcome> {
  const key = String(data.get('key') ?? '');
  return attempt(async () => enter(await signInWithKey(key, await requestAddress())));
}

export async function askForLink(slug: string | null, data: FormData): Promise<Outcome> {
  const brand = slug ? await requireBrand(slug) : undefined;
  const asker = { vendorId: brand?.vendorId, address: await requestAddress() };
  return attempt(() => requestLink(Object.fromEntries(data), asker));
}

export async function followLink(slug: string, token: string): Promise<Outcome> {
  const { vendorId } = await requireBrand(slug);
  return attempt(async () => enter(await signInWithLink(vendorId, String(token))));
}

export async function signOut(): Promise<void> {
  const visitor = await currentVisitor();
  await keepSession();
  redirect(visitor ? portalPath(visitor.brand) : '/portal');
}

async function claimOf(slug: string, policyId: string): Promise<Claim> {
  const { vendorId } = await requireBrand(slug);
  return { vendorId, policyId: String(policyId), address: await requestAddress() };
}

/** Answers with the message to sign as its `secret`. */
export async function askForChallenge(
  slug: string,
  policyId: string,
  wallet: string,
): Promise<Outcome> {
  const claim = await claimOf(slug, policyId);
  return attempt(async () => ({ secret: await challengeWallet(claim, String(wallet)) }));
}

export async function claimWithWallet(
  slug: string,
  policyId: string,
  proof: WalletProof,
): Promise<Outcome> {
  const claim = await claimOf(slug, policyId);
  return attempt(async () => {
    const licenseId = await claimLicense(claim, Object(proof));
    await enter(await sealSession({ by: 'wallet', licenseId }));
  });
}
