import type { ReactNode } from 'react';
import { BrandFrame } from '@/components/customer/brand-frame';
import { Button } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { portalPath, type Brand } from '@/lib/vendor/branding/brand';
import type { Visitor } from '@/lib/sales/portal/session';
import { signOut } from './sign-in-actions';
import { homeOf } from './visitor';

/** Around a page of someone who has signed in. */
export function VisitorFrame(props: { visitor: Visitor; children: ReactNode }): ReactNode {
  const { visitor, children } = props;
  const aside = (
    <>
      {visitor.by === 'email' && (
        <span className="max-w-64 truncate text-muted max-sm:hidden">{visitor.email}</span>
      )}
      <form action={signOut}>
        <Button type="submit" variant="ghost">
          Sign out
        </Button>
      </form>
    </>
  );
  return (
    <BrandFrame brand={visitor.brand} home={homeOf(visitor)} aside={aside}>
      {children}
    </BrandFrame>
  );
}

interface SignInProps {
  brand: Brand;
  title: string;
  description: string;
  footer?: ReactNode;
  children: ReactNode;
}

/** Around a way of signing in. */
export function SignInFrame({ brand, footer, children, ...words }: SignInProps): ReactNode {
  return (
    <BrandFrame brand={brand} home={portalPath(brand)}>
      <div className="mx-auto flex w-full max-w-md flex-col gap-5 rounded-xl border bg-surface p-6 shadow-sm sm:mt-6 sm:p-8">
        <PageHeader {...words} />
        {children}
      </div>
      {footer && <p className="text-center text-muted">{footer}</p>}
    </BrandFrame>
  );
}
