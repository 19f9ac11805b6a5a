'use client';

import type { ReactNode } from 'react';
import { useHolds } from '@/components/ui/access';
import { buttonClass } from '@/components/ui/button';

export function DownloadLink({ href }: { href: string }): ReactNode {
  if (!useHolds('product:write')) return null;
  return (
    <a href={href} className={buttonClass({ small: true })}>
      Download
    </a>
  );
}
