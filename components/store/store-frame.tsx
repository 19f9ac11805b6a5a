import Link from 'next/link';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import type { Store } from '@/lib/stripe/store';

export function StoreFrame({ store, children }: { store: Store; children: ReactNode }): ReactNode {
  const { vendor, account } = store;
  return (
    <>
      <header className="border-b bg-surface">
        <div className="mx-auto flex max-w-4xl items-center gap-3 px-4 py-2.5">
          <Link href={`/store/${vendor.slug}`} className="truncate text-base font-semibold">
            {vendor.name}
          </Link>
          {!account.livemode && <Badge tone="warn">Test mode</Badge>}
          <div className="ml-auto">
            <ButtonLink variant="ghost" href="/portal">
              Your license
            </ButtonLink>
          </div>
        </div>
      </header>
      <main className="mx-auto flex max-w-4xl flex-col gap-5 px-4 py-8">{children}</main>
    </>
  );
}
