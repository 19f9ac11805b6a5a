import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { brandMetadata } from '@/components/customer/brand-frame';
import { ReceiptView, type Shown } from '@/components/customer/store/receipt-view';
import { StoreFrame } from '@/components/customer/store/store-frame';
import { currentVisitor, requireStore, type StoreProps } from '@/components/customer/store/visitor';
import { asApiError } from '@/lib/api/errors';
import { readBrand } from '@/lib/vendor/branding/brand';
import { readReceipt } from '@/lib/sales/stripe/receipt';
import type { Store } from '@/lib/sales/stripe/store';

export async function generateMetadata({ params }: StoreProps): Promise<Metadata> {
  const { ctx } = await requireStore((await params).vendor);
  return { ...brandMetadata(await readBrand(ctx), 'Your purchase'), robots: { index: false } };
}

interface Props extends StoreProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

async function whatToShow(store: Store, sessionId: string): Promise<Shown> {
  const visitor = await currentVisitor();
  if (!visitor) return { state: 'hidden', licenses: [] };
  try {
    return await readReceipt(store, visitor, sessionId);
  } catch (error) {
    const refusal = asApiError(error);
    if (!refusal) throw error;
    return { state: refusal.code === 'NOT_FOUND' ? 'hidden' : 'unavailable', licenses: [] };
  }
}

export default async function PurchasePage({ params, searchParams }: Props): Promise<ReactNode> {
  const store = await requireStore((await params).vendor);
  const sessionId = String((await searchParams).session_id);
  const shown = await whatToShow(store, sessionId);
  return (
    <StoreFrame store={store}>
      <ReceiptView slug={store.vendor.slug} sessionId={sessionId} {...shown} />
    </StoreFrame>
  );
}
