import type { ReactNode } from 'react';
import { BrandFrame } from '@/components/customer/brand-frame';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { portalPath, readBrand } from '@/lib/vendor/branding/brand';
import type { Store } from '@/lib/sales/stripe/store';

export async function StoreFrame(props: { store: Store; children: ReactNode }): Promise<ReactNode> {
  const brand = await readBrand(props.store.ctx);
  const aside = (
    <>
      {!props.store.account.livemode && <Badge tone="warn">Test mode</Badge>}
      <ButtonLink variant="ghost" href={portalPath(brand)}>
        Your license
      </ButtonLink>
    </>
  );
  return (
    <BrandFrame brand={brand} home={`/store/${brand.slug}`} aside={aside}>
      {props.children}
    </BrandFrame>
  );
}
