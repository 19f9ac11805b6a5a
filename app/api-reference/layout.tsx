import type { ReactNode } from 'react';
import { topics } from '@/components/public/api-reference/topics';
import { buttonClass } from '@/components/ui/button';
import { Shell } from '@/components/ui/shell';

// The examples name this deployment's address, which a build does not know.
export const dynamic = 'force-dynamic';

export default function ReferenceLayout({ children }: { children: ReactNode }): ReactNode {
  const places = [
    { name: 'All operations', href: '/api-reference', exact: true },
    ...topics().map(({ name, slug }) => ({ name, href: `/api-reference/${slug}` })),
  ];
  const back = (
    <a href="/dashboard" className={buttonClass({ variant: 'ghost', small: true })}>
      Dashboard
    </a>
  );
  return (
    <Shell title="Licet API" places={places} footer={back}>
      {children}
    </Shell>
  );
}
