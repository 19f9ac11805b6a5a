'use client';

import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';

/** While it is on the page and the page is in view, reloads the page's data every few seconds. */
export function KeepFresh({ seconds = 2 }: { seconds?: number }): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || router.refresh(), seconds * 1000);
    return () => clearInterval(timer);
  }, [router, seconds]);
  return null;
}
