import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from '@/components/ui/button';

interface Props extends ButtonLook {
  /** Of the license's page. */
  path: string;
  children: ReactNode;
}

/** A plain link, not Next's, which would fetch the file ahead of the click. */
export function FileLink({ path, children, ...look }: Props): ReactNode {
  return (
    <a href={`${path}/file`} className={buttonClass(look)}>
      <Download aria-hidden /> {children}
    </a>
  );
}
