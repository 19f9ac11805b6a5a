'use client';

import clsx from 'clsx';
import { Menu } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { Button } from './button';
import { useHydrated } from './use-hydrated';

/** Always shown on a wide screen. On a narrow one it unfolds from a button, until a link is followed. */
export function FoldingMenu({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const hydrated = useHydrated();

  function foldOnLink({ target }: MouseEvent): void {
    if (target instanceof Element && target.closest('a')) setOpen(false);
  }

  return (
    <>
      <div className="lg:hidden">
        <Button
          variant="ghost"
          aria-expanded={open}
          disabled={!hydrated}
          onClick={() => setOpen(!open)}
        >
          <Menu /> Menu
        </Button>
      </div>
      <div
        onClick={foldOnLink}
        className={clsx(
          'flex min-h-0 flex-col justify-between gap-3 max-lg:w-full lg:flex-1',
          !open && 'max-lg:hidden',
        )}
      >
        {children}
      </div>
    </>
  );
}
