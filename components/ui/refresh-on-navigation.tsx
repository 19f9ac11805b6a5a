'use client';

import { usePathname, useRouter } from 'next/navigation';
import { useEffect, useRef, type ReactNode } from 'react';

/** Next keeps a layout while its pages change, so what it shows of a record would grow old. */
export function RefreshOnNavigation(): ReactNode {
  const router = useRouter();
  const path = usePathname();
  const shown = useRef(path);
  useEffect(() => {
    if (shown.current !== path) router.refresh();
    shown.current = path;
  }, [router, path]);
  return null;
}
