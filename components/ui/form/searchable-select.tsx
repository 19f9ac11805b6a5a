'use client';

import { useState, type ReactNode } from 'react';
import { useDebounced } from '@/components/ui/use-debounced';
import { SelectField, type Option, type SelectProps } from './fields';

interface Props extends Pick<SelectProps, 'name' | 'label' | 'hint' | 'blank' | 'options'> {
  chosen?: Option;
  /** Given when `options` are only the first of many: adds a box that searches them all. */
  search?: (text: string) => Promise<Option[]>;
}

export function SearchableSelect({ chosen: first, search, options, ...select }: Props): ReactNode {
  const [chosen, setChosen] = useState(first);
  const [matches, setMatches] = useState<Option[]>();
  const searchSoon = useDebounced(async (text: string) => setMatches(await search?.(text)));

  // The choice stays on offer whatever the search finds, so searching alone changes nothing.
  const found = matches ?? options;
  const offered =
    chosen && !found.some(({ value }) => value === chosen.value) ? [chosen, ...found] : found;

  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <SelectField
        options={offered}
        defaultValue={first?.value}
        onChange={({ target }) => setChosen(offered.find(({ value }) => value === target.value))}
        {...select}
      />
      {search && (
        <>
          <input
            type="search"
            aria-label="Search the whole list"
            placeholder="Not listed? Search them all"
            onChange={({ target }) => searchSoon(target.value)}
            onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
            className="control"
          />
          <p role="status" className="text-xs text-muted empty:hidden">
            {matches && `${matches.length} found. Choose from the list above.`}
          </p>
        </>
      )}
    </div>
  );
}
