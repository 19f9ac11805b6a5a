import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SIGN_IN_WORDS, SignInForms } from '@/components/customer/portal/sign-in-forms';
import { currentVisitor, homeOf } from '@/components/customer/portal/visitor';
import { CenteredPage } from '@/components/ui/centered-page';
import { Link } from '@/components/ui/link';
import { findOnlyBrand, portalPath } from '@/lib/vendor/branding/brand';

export const metadata: Metadata = { title: 'Your licenses' };

/** Leads to the vendor's own portal, as soon as it is clear which vendor that is. */
export default async function PortalPage(): Promise<ReactNode> {
  const visitor = await currentVisitor();
  if (visitor) redirect(homeOf(visitor));
  const brand = await findOnlyBrand();
  if (brand) redirect(portalPath(brand));

  const footer = (
    <>
      Work for a vendor? <Link href="/sign-in">Staff sign-in</Link>
    </>
  );
  return (
    <CenteredPage {...SIGN_IN_WORDS} footer={footer}>
      <SignInForms />
    </CenteredPage>
  );
}
