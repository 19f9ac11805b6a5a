import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { attempt } from '@/components/form/attempt';
import { Form } from '@/components/form/form';
import type { Outcome } from '@/components/form/outcome';
import { billingPortalUrl, hasBillingPortal } from '@/lib/stripe/billing-portal';
import { currentVisitor } from './visitor';

async function openBilling(): Promise<Outcome> {
  'use server';
  const { ctx, licenseId } = (await currentVisitor()) ?? redirect('/portal');
  return attempt(async () => redirect(await billingPortalUrl(ctx, licenseId)));
}

/** Leads to Stripe's billing portal, if the license was bought through Stripe. */
export async function BillingButton(): Promise<ReactNode> {
  const visitor = await currentVisitor();
  if (!visitor || !(await hasBillingPortal(visitor.ctx, visitor.licenseId))) return null;
  return <Form variant="secondary" submit="Manage billing" action={openBilling} />;
}
