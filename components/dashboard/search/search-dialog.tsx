'use client';

import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useEffect, useState, type ReactNode } from 'react';
import { useHydrated } from '@/components/ui/use-hydrated';
import { SearchBox, type SearchablePage } from './search-box';

/** One search over the whole dashboard, opened by its button or by Cmd-K or Ctrl-K. */
export function SearchDialog({ pages }: { pages: SearchablePage[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const hydrated = useHydrated();

  useEffect(() => {
    function toggle(event: KeyboardEvent): void {
      // A browser's autofill sends this event without a key.
      if (!(event.metaKey || event.ctrlKey) || event.key?.toLowerCase() !== 'k') return;
      event.preventDefault();
      setOpen((was) => !was);
    }
    document.addEventListener('keydown', toggle);
    return () => document.removeEventListener('keydown', toggle);
  }, []);

  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger
        disabled={!hydrated}
        aria-keyshortcuts="Meta+K Control+K"
        className="flex h-9 shrink-0 cursor-pointer items-center gap-2.5 rounded-md px-2.5 text-muted hover:text-ink lg:h-8 lg:border lg:bg-surface lg:shadow-xs"
      >
        <Search className="size-4" />
        <span className="max-lg:sr-only">Search</span>
        <kbd aria-hidden className="ml-auto font-sans text-xs max-lg:hidden">
          {hydrated && (navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K')}
        </kbd>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 overflow-y-auto bg-scrim p-3 sm:py-[10vh]">
          <Dialog.Content
            aria-describedby={undefined}
            className="mx-auto max-w-xl overflow-clip rounded-xl border bg-surface shadow-xl outline-none"
          >
            <Dialog.Title className="sr-only">Search</Dialog.Title>
            <SearchBox pages={pages} onLeave={() => setOpen(false)} />
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
