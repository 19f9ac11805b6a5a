import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { brandMetadata } from '@/components/customer/brand-frame';
import { OfferCard } from '@/components/customer/store/offer-card';
import { StoreFrame } from '@/components/customer/store/store-frame';
import { requireStore, type StoreProps } from '@/components/customer/store/visitor';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { readBrand } from '@/lib/vendor/branding/brand';
import { listOffers } from '@/lib/sales/stripe/store';

export const dynamic = 'force-dynamic';

export async function generateMetadata({ params }: StoreProps): Promise<Metadata> {
  const { ctx } = await requireStore((await params).vendor);
  return brandMetadata(await readBrand(ctx), 'Store');
}

export default async function StorePage({ params }: StoreProps): Promise<ReactNode> {
  const store = await requireStore((await params).vendor);
  const offers = await listOffers(store);
  return (
    <StoreFrame store={store}>
      <PageHeader
        title="Buy a license"
        description="You pay at Stripe, and get your key at once and by mail."
      />
      {offers.length === 0 ? (
        <EmptyState title="Nothing is on sale here yet" />
      ) : (
        <ul aria-label="Plans" className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
          {offers.map((offer) => (
            <OfferCard key={offer.id} slug={store.vendor.slug} offer={offer} />
          ))}
        </ul>
      )}
    </StoreFrame>
  );
}
