import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form/form';
import { LinkForm } from '@/components/customer/portal/link-form';
import { SignInFrame } from '@/components/customer/portal/portal-frame';
import { followLink } from '@/components/customer/portal/sign-in-actions';
import {
  currentVisitor,
  homeOf,
  requireBrand,
  titled,
  type PortalProps,
} from '@/components/customer/portal/visitor';
import { ButtonLink } from '@/components/ui/button';
import { addresseeOf } from '@/lib/sales/portal/follow-link';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

export const generateMetadata = titled('Sign in');

/** Mail scanners open links before people do, so it takes the button to use one up. */
export default async function LinkPage({ params, searchParams }: PortalProps): Promise<ReactNode> {
  const brand = await requireBrand((await params).vendor);
  const token = String((await searchParams).token ?? '');
  const email = await addresseeOf(brand.vendorId, token);
  if (email) {
    return (
      <SignInFrame brand={brand} title="Sign in" description={`See the licenses of ${email}.`}>
        <Form action={followLink.bind(null, brand.slug, token)} submit="Continue" wide />
      </SignInFrame>
    );
  }

  const visitor = await currentVisitor(brand);
  return (
    <SignInFrame
      brand={brand}
      title="This link no longer works"
      description="It has been used, or has expired. Ask for a new one."
    >
      <LinkForm slug={brand.slug} canSendMail={canSendMail()} />
      {visitor?.by === 'email' && (
        <ButtonLink href={homeOf(visitor)}>Back to your licenses</ButtonLink>
      )}
    </SignInFrame>
  );
}
