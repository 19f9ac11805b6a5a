'use client';

import { X } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import { useEffect, useRef, type ReactNode, type SyntheticEvent } from 'react';
import type { Option } from '@/components/ui/form/fields';
import { Button } from '@/components/ui/button';
import { useDebounced } from '@/components/ui/use-debounced';
import { useHydrated } from '@/components/ui/use-hydrated';

export interface SelectFilter {
  name: string;
  label: string;
  blank: string;
  options: Option[];
  /** The filter that its options come from. When that changes, this one is cleared. */
  dependsOn?: string;
}

interface Props {
  /** What the search box looks in, if the list has one. */
  search?: string;
  selects?: SelectFilter[];
  /** Filters that only links set, and their names. Each shows as a button that removes it. */
  linked?: Record<string, string>;
  /** Further controls, each named after its filter. */
  children?: ReactNode;
  /** The same, after all the others. */
  more?: ReactNode;
}

/** A list's search and filters. They live in the address, so a view can be shared or gone back to. */
export function Filters({ search, selects = [], linked = {}, children, more }: Props): ReactNode {
  const router = useRouter();
  const asked = useSearchParams();
  const form = useRef<HTMLFormElement>(null);
  const hydrated = useHydrated();

  // Follows the address when a link or the back button changes it, but never under a typing hand.
  useEffect(() => {
    for (const control of form.current?.querySelectorAll<HTMLInputElement>('[name]') ?? [])
      if (control !== document.activeElement) control.value = asked.get(control.name) ?? '';
  }, [asked]);

  function go(changes: Record<string, FormDataEntryValue>): void {
    const query = new URLSearchParams(asked);
    query.delete('cursor');
    query.delete('earlier');
    for (const [name, value] of Object.entries(changes)) {
      if (value) query.set(name, String(value));
      else query.delete(name);
    }
    for (const { name, dependsOn } of selects)
      if (dependsOn && query.get(dependsOn) !== asked.get(dependsOn)) query.delete(name);
    router.replace(`?${query}`, { scroll: false });
  }
  const goSoon = useDebounced(go);

  function apply(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    goSoon(Object.fromEntries(new FormData(event.currentTarget)));
  }

  const narrowed = Object.entries(linked).filter(([name]) => asked.has(name));

  return (
    <form ref={form} role="search" onChange={apply} onSubmit={apply}>
      <fieldset disabled={!hydrated} className="flex min-w-0 flex-wrap gap-2">
        {search && (
          <input
            type="search"
            name="q"
            aria-label={search}
            placeholder={search}
            autoComplete="off"
            defaultValue={asked.get('q') ?? ''}
            className="control sm:w-80"
          />
        )}
        {selects
          .filter(({ options }) => options.length > 0)
          .map(({ name, label, blank, options }) => (
            <select
              key={name}
              name={name}
              aria-label={label}
              defaultValue={asked.get(name) ?? ''}
              className="control flex-1 basis-32 sm:max-w-52"
            >
              <option value="">{blank}</option>
              {options.map((option) => (
                <option key={option.value} value={option.value}>
                  {option.label}
                </option>
              ))}
            </select>
          ))}
        {children}
        {narrowed.map(([name, label]) => (
          <Button
            key={name}
            aria-label={`Remove filter: ${label}`}
            onClick={() => go({ [name]: '' })}
          >
            {label} <X />
          </Button>
        ))}
        {more}
      </fieldset>
    </form>
  );
}
