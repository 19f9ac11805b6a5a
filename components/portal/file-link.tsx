import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from '@/components/ui/button';

interface Props extends ButtonLook {
  /** Binds the file to this device. */
  fingerprint?: string;
  children: ReactNode;
}

/** A plain link, not Next's, which would fetch the file ahead of the click. */
export function FileLink({ fingerprint, children, ...look }: Props): ReactNode {
  const query = fingerprint ? `?${new URLSearchParams({ fingerprint })}` : '';
  return (
    <a href={`/portal/file${query}`} className={buttonClass(look)}>
      <Download aria-hidden /> {children}
    </a>
  );
}
