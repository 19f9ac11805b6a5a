import type { ReactNode } from 'react';
import { SignInFrame } from '@/components/customer/portal/portal-frame';
import { requireBrand, titled, type PortalProps } from '@/components/customer/portal/visitor';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { ClaimForm } from '@/components/customer/portal/claim-form';
import { tokenName } from '@/components/shared/token-words';
import { portalPath } from '@/lib/vendor/branding/brand';
import { listWalletOffers } from '@/lib/sales/wallets/offers';

export const generateMetadata = titled('Claim a license');

export default async function WalletPage({ params }: PortalProps): Promise<ReactNode> {
  const brand = await requireBrand((await params).vendor);
  const offers = await listWalletOffers(brand.vendorId);
  return (
    <SignInFrame
      brand={brand}
      title="Claim a license"
      description="Your wallet signs a message, which costs nothing. Come back the same way to see your license again."
      footer={<Link href={portalPath(brand)}>Sign in by email or key</Link>}
    >
      {offers.length === 0 && <EmptyState title="No token grants a license here" />}
      {offers.map((offer) => (
        <section key={offer.policyId} className="border-t pt-5 wrap-anywhere">
          <ClaimForm slug={brand.slug} policyId={offer.policyId}>
            <header>
              <h2 className="font-semibold">{offer.name}</h2>
              <p className="mt-1 text-muted">{tokenName(offer)}</p>
              <code className="text-xs text-muted">{offer.contract}</code>
            </header>
          </ClaimForm>
        </section>
      ))}
    </SignInFrame>
  );
}
