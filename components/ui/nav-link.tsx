'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Link } from './link';

interface Props {
  href: string;
  /** Not current on the pages below `href`. */
  exact?: boolean;
  className: string;
  children: ReactNode;
}

/** A link that knows when it leads to the page being shown. */
export function NavLink({ exact, ...link }: Props): ReactNode {
  const path = usePathname();
  const current = path === link.href || (!exact && path.startsWith(`${link.href}/`));
  return <Link aria-current={current ? 'page' : undefined} {...link} />;
}
