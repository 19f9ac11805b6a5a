import type { Metadata } from 'next';
import type { ReactNode } from 'react';

export const metadata: Metadata = { robots: { index: false } };

export const dynamic = 'force-dynamic';

export default function PortalLayout({ children }: { children: ReactNode }): ReactNode {
  return children;
}
