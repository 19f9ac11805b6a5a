import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from '@/components/ui/button';

interface Props extends ButtonLook {
  /** Of the license's page. */
  path: string;
  /** Binds the file to this device. */
  fingerprint?: string;
  children: ReactNode;
}

/** A plain link, not Next's, which would fetch the file ahead of the click. */
export function FileLink({ path, fingerprint, children, ...look }: Props): ReactNode {
  const query = fingerprint ? `?${new URLSearchParams({ fingerprint })}` : '';
  return (
    <a href={`${path}/file${query}`} className={buttonClass(look)}>
      <Download aria-hidden /> {children}
    </a>
  );
}
