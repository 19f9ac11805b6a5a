import { redirect } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { markVisitor, requireStore, type StoreProps } from '@/components/customer/store/visitor';

/** Where Stripe sends a buyer. One who came by a Payment Link has no token yet, and gets it here. */
export async function GET(request: NextRequest, { params }: StoreProps): Promise<never> {
  const { vendor } = await requireStore((await params).vendor);
  await markVisitor();
  const session_id = request.nextUrl.searchParams.get('session_id') ?? '';
  redirect(`/store/${vendor.slug}/purchase?${new URLSearchParams({ session_id })}`);
}
