import { createContext, type Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import type { StripeAccount } from '@/lib/platform/generated/client';

export const STRIPE_ACCESS = { scope: 'admin', vendorWide: true } as const;

/** The audit log then shows Stripe as the author of what follows from a payment. */
export function stripeContext(vendorId: string): Context {
  const actor = { type: 'system', id: 'stripe', name: 'Stripe' } as const;
  return createContext({ vendorId, actor, scopes: ['admin'] });
}

export function findAccount(ctx: Context): Promise<StripeAccount | null> {
  return ctx.db.stripeAccount.findFirst();
}

export async function requireAccount(ctx: Context): Promise<StripeAccount> {
  const account = await findAccount(ctx);
  if (!account) throw conflict('Stripe is not connected.');
  return account;
}
