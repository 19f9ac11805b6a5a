'use client';

// Ticking the rows of a list. The table stays on the server: only these parts run in the browser.
import { createContext, use, useState, type ReactNode } from 'react';
import { useHydrated } from '@/components/ui/use-hydrated';

/** The ids of rows on any page, or else every row that matches, of which there were so many. */
export type Selected = string[] | { count: number };

interface Ticks {
  /** The ids of the rows on this page. */
  listed: string[];
  selected: Selected;
  select(selected: Selected): void;
}

const SelectionContext = createContext<Ticks>({ listed: [], selected: [], select() {} });

export function useSelection(): Ticks {
  return use(SelectionContext);
}

/** Ticks outlast paging and sorting. Give it a `key` of the filters, so that they end with those. */
export function Selection(props: { listed: string[]; children: ReactNode }): ReactNode {
  const { listed, children } = props;
  const [selected, select] = useState<Selected>([]);
  return <SelectionContext value={{ listed, selected, select }}>{children}</SelectionContext>;
}

/** Ticks the row with this `id`, or without one, every row of the page. */
export function SelectBox({ id, label }: { id?: string; label: string }): ReactNode {
  const { listed, selected, select } = useSelection();
  const ticked = Array.isArray(selected) ? selected : listed;
  const own = id ? [id] : listed;
  const others = ticked.filter((other) => !own.includes(other));
  const count = ticked.length - others.length;
  return (
    // Above the link that covers its row, and wide enough that a near miss does not follow that.
    <label className="relative z-10 -m-2 flex w-fit cursor-pointer p-2">
      <input
        type="checkbox"
        aria-label={label}
        disabled={!useHydrated()}
        checked={count === own.length}
        ref={(box) => {
          if (box) box.indeterminate = count > 0 && count < own.length;
        }}
        onChange={({ target }) => select(target.checked ? [...others, ...own] : others)}
        className="size-4 cursor-pointer"
      />
    </label>
  );
}
