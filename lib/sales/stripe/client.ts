import type Stripe from 'stripe';
import { invalidField } from '@/lib/api/errors';
import type { StripeAccount } from '@/lib/platform/generated/client';
import { settings } from '@/lib/platform/settings';
import { vault } from '@/lib/platform/vault';

/** The most that Stripe gives in one page of a list. */
export const FULL_PAGE = { limit: 100 };

/** Loaded on first use: a deployment that does not sell through Stripe never pays for its size. */
export async function stripeLibrary(): Promise<typeof Stripe> {
  return (await import('stripe')).default;
}

export async function stripeWithKey(secretKey: string): Promise<Stripe> {
  const { protocol, hostname, port } = new URL(settings().LICET_STRIPE_URL);
  const secure = protocol === 'https:';
  return new (await stripeLibrary())(secretKey, {
    protocol: secure ? 'https' : 'http',
    host: hostname,
    port: port || (secure ? 443 : 80),
    timeout: 15_000,
    maxNetworkRetries: 1,
    telemetry: false,
  });
}

export async function stripeOf({ sealed_secret_key }: StripeAccount): Promise<Stripe> {
  return stripeWithKey((await vault()).open(sealed_secret_key));
}

/** What Stripe said, if the error is Stripe's. By its `type`, since a bundler renames classes. */
export function stripeFault(error: unknown): { message: string; missing: boolean } | undefined {
  const { type, message, code } = Object(error) as Partial<Stripe.errors.StripeError>;
  if (!String(type).startsWith('Stripe')) return undefined;
  return { message: `Stripe: ${message}`, missing: code === 'resource_missing' };
}

/** For a `catch`: what Stripe refuses is a fault of this field. */
export function blameField(field: string): (error: unknown) => never {
  return (error) => {
    const fault = stripeFault(error);
    throw fault ? invalidField(field, fault.message) : error;
  };
}

/** Stripe names a linked object by its id, or gives all of it. */
export function idOf(linked: string | { id?: string } | null | undefined): string | undefined {
  return typeof linked === 'string' ? linked : linked?.id;
}

export function dateOf(unixSeconds: number): Date {
  return new Date(unixSeconds * 1000);
}

export async function everyOf<Item>(pages: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of pages) items.push(item);
  return items;
}

/** The items of a list that came inside an object, where only the first few do. */
export async function wholeOf<Item>(
  start: Stripe.ApiList<Item> | undefined,
  list: () => AsyncIterable<Item>,
): Promise<Item[]> {
  return start && !start.has_more ? start.data : everyOf(list());
}
