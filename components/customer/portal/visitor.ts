import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { brandMetadata } from '@/components/customer/brand-frame';
import { readCookie, writeCookie } from '@/lib/vendor/accounts/cookies';
import { requestAddress } from '@/lib/vendor/accounts/request-address';
import { findBrand, portalPath, type Brand } from '@/lib/vendor/branding/brand';
import { ID_PATTERN } from '@/lib/platform/ids';
import { openLicense, type Holding } from '@/lib/sales/portal/open-license';
import { endSession, openSession, SESSION_SECONDS, type Visitor } from '@/lib/sales/portal/session';

const COOKIE = 'portal';

export interface PortalProps<Params = object> {
  params: Promise<{ vendor: string } & Params>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export const requireBrand = cache(
  async (slug: string): Promise<Brand> => (await findBrand(String(slug))) ?? notFound(),
);

/** The `generateMetadata` of a page under a vendor's brand. */
export function titled(title: string): (props: PortalProps) => Promise<Metadata> {
  return async ({ params }) => brandMetadata(await requireBrand((await params).vendor), title);
}

export async function cursorOf({ searchParams }: PortalProps): Promise<string | undefined> {
  return ID_PATTERN.exec(String((await searchParams).cursor ?? ''))?.[0];
}

export function licensePath(brand: Brand, licenseId: string): string {
  return `${portalPath(brand)}/licenses/${licenseId}`;
}

/** Where a visitor begins: the list of their licenses, or the only one that they have opened. */
export function homeOf(visitor: Visitor): string {
  const { brand } = visitor;
  return visitor.by === 'email' ? portalPath(brand) : licensePath(brand, visitor.licenseId);
}

/** The customer behind this request, if one is signed in. With a brand, only one of that vendor's. */
export async function currentVisitor(brand?: Brand): Promise<Visitor | undefined> {
  const sealed = await readCookie(COOKIE);
  const visitor = sealed ? await openSession(sealed, await requestAddress()) : undefined;
  return !brand || visitor?.brand.vendorId === brand.vendorId ? visitor : undefined;
}

/** One of the visitor's licenses. Anyone else starts over, whether or not there is such a license. */
export async function requireHolding(licenseId: string, brand?: Brand): Promise<Holding> {
  const visitor = await currentVisitor(brand);
  const holding = visitor && (await openLicense(visitor, licenseId));
  return holding ?? redirect(brand ? portalPath(brand) : '/portal');
}

/** Keeps a session in the browser in place of the last one, or with none, signs out. */
export async function keepSession(sealed?: string): Promise<void> {
  const earlier = await readCookie(COOKIE);
  if (earlier) await endSession(earlier);
  await writeCookie(COOKIE, sealed ?? '', sealed ? SESSION_SECONDS : 0);
}
