import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { LicenseList } from '@/components/customer/portal/license-list';
import { PaidForOthers } from '@/components/customer/portal/paid-for-others';
import { SignInFrame, VisitorFrame } from '@/components/customer/portal/portal-frame';
import { SIGN_IN_WORDS, SignInForms } from '@/components/customer/portal/sign-in-forms';
import {
  currentVisitor,
  cursorOf,
  homeOf,
  requireBrand,
  titled,
  type PortalProps,
} from '@/components/customer/portal/visitor';
import { ButtonLink } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { portalPath } from '@/lib/vendor/branding/brand';
import { listOwnLicenses } from '@/lib/sales/portal/license-list';
import { listWalletOffers } from '@/lib/sales/wallets/offers';

export const generateMetadata = titled('Your licenses');

export default async function VendorPortalPage(props: PortalProps): Promise<ReactNode> {
  const brand = await requireBrand((await props.params).vendor);
  const visitor = await currentVisitor(brand);
  if (visitor && visitor.by !== 'email') redirect(homeOf(visitor));

  if (!visitor) {
    const offers = await listWalletOffers(brand.vendorId);
    return (
      <SignInFrame brand={brand} {...SIGN_IN_WORDS}>
        <SignInForms slug={brand.slug} />
        {offers.length > 0 && (
          <ButtonLink href={`${portalPath(brand)}/wallet`}>Use a wallet</ButtonLink>
        )}
      </SignInFrame>
    );
  }

  const cursor = await cursorOf(props);
  const licenses = await listOwnLicenses(brand.vendorId, visitor.email, cursor);
  return (
    <VisitorFrame visitor={visitor}>
      <PageHeader title="Your licenses" description={`All that belong to ${visitor.email}.`} />
      <LicenseList brand={brand} licenses={licenses} isFirstPage={!cursor} />
      <PaidForOthers visitor={visitor} />
    </VisitorFrame>
  );
}
