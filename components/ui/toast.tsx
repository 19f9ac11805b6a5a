'use client';

import { useEffect, useState, type ReactNode } from 'react';

const VISIBLE_MS = 4000;

let show: ((toast: { message: string }) => void) | undefined;

/** Briefly confirms that something happened, to screen readers too. */
export function toast(message: string): void {
  show?.({ message });
}

export function Toaster(): ReactNode {
  const [current, setCurrent] = useState<{ message: string }>();

  useEffect(() => {
    show = setCurrent;
    // Only its own: a newer toast may have been set that has not been drawn yet.
    const hide = (): void => setCurrent((shown) => (shown === current ? undefined : shown));
    const timer = setTimeout(hide, VISIBLE_MS);
    return () => clearTimeout(timer);
  }, [current]);

  return (
    <div
      role="status"
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-6 z-50 flex justify-center"
    >
      {current && (
        <p className="rounded-lg bg-ink px-3.5 py-2 font-medium text-canvas shadow-lg">
          {current.message}
        </p>
      )}
    </div>
  );
}
