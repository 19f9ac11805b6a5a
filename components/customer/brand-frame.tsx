import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import type { Brand } from '@/lib/vendor/branding/brand';
import { BrandMark } from '@/components/shared/brand-mark';
import { BrandStyle } from './brand-style';

/** The browser's tab, under the vendor's name and logo. */
export function brandMetadata({ name, logo }: Brand, title: string): Metadata {
  return { title: { absolute: `${title} · ${name}` }, ...(logo && { icons: logo.path }) };
}

interface Props {
  brand: Brand;
  /** Where the name leads. */
  home: string;
  /** The other end of the header. */
  aside?: ReactNode;
  children: ReactNode;
}

/** What every page for a vendor's customers stands in. */
export function BrandFrame({ brand, home, aside, children }: Props): ReactNode {
  return (
    <>
      <BrandStyle brand={brand} />
      <header className="border-t-3 border-b border-t-accent bg-surface">
        <div className="mx-auto flex min-h-14 max-w-4xl items-center justify-between gap-3 px-4">
          <Link href={home} className="min-w-0 rounded-xs">
            <BrandMark name={brand.name} logo={brand.logo?.path} />
          </Link>
          <div className="flex shrink-0 items-center gap-3">{aside}</div>
        </div>
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-5 px-4 py-8">{children}</main>
    </>
  );
}
