'use client';

import { ArrowRight, KeyRound, Monitor, Receipt, Repeat, Search, Users } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { countOf } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import type { Result } from './find-records';
import { useSearch } from './use-search';

export type SearchablePage = Pick<Result, 'name' | 'href'>;

const ICONS = {
  license: KeyRound,
  customer: Users,
  device: Monitor,
  order: Receipt,
  subscription: Repeat,
  page: ArrowRight,
};
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };
const HINT =
  'Type a key or its last four, a name, an email, a host name, a fingerprint, or the id of an order or a request.';

function ResultLine({ kind, name, detail, status }: Result): ReactNode {
  const Icon = ICONS[kind];
  return (
    <>
      <Icon role="img" aria-label={kind} className="size-4 shrink-0 text-muted" />
      <span className="min-w-0 flex-1">
        <span className="block truncate font-medium">{name}</span>
        {detail && <span className="block truncate text-xs text-muted">{detail}</span>}
      </span>
      {status && <StatusBadge status={status} />}
    </>
  );
}

interface Props {
  pages: SearchablePage[];
  onLeave(): void;
}

export function SearchBox({ pages, onLeave }: Props): ReactNode {
  const router = useRouter();
  const listId = useId();
  const { text, setText, results: records, pending, fault } = useSearch();
  const [position, setPosition] = useState(0);
  // Enter right after a paste has to wait for what that text finds.
  const [entered, setEntered] = useState(false);

  const typed = text.trim().toLowerCase();
  const results: Result[] = [
    ...pages
      .filter(({ name }) => typed && name.toLowerCase().startsWith(typed))
      .map((page) => ({ ...page, kind: 'page' as const })),
    ...records,
  ];
  const active = Math.min(position, results.length - 1);
  const chosen = results[active];
  const destination = entered && (!pending || chosen?.kind === 'page') ? chosen?.href : undefined;

  useEffect(() => {
    if (!destination) return;
    router.push(destination);
    onLeave();
  }, [destination, router, onLeave]);

  function steer(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') setEntered(true);
    const step = STEPS[event.key];
    if (!step || results.length === 0) return;
    event.preventDefault();
    const next = (active + step + results.length) % results.length;
    setPosition(next);
    document.getElementById(`${listId}-${next}`)?.scrollIntoView({ block: 'nearest' });
  }

  const found = results.length > 0 ? countOf(results.length, 'result') : 'Nothing matches.';
  return (
    <>
      <div className="flex items-center gap-3 border-b px-4">
        <Search className="size-4 shrink-0 text-muted" />
        <input
          role="combobox"
          aria-label="Search licenses, customers and devices"
          aria-autocomplete="list"
          aria-controls={listId}
          aria-expanded={results.length > 0}
          aria-activedescendant={chosen && `${listId}-${active}`}
          placeholder="Search licenses, customers and devices"
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            setPosition(0);
            setEntered(false);
          }}
          onKeyDown={steer}
          className="h-12 min-w-0 flex-1 text-base outline-none placeholder:text-muted"
        />
      </div>
      <ul
        id={listId}
        role="listbox"
        aria-label="Results"
        hidden={results.length === 0}
        className="border-b p-1.5"
      >
        {results.map((result, index) => (
          <li
            key={result.href}
            id={`${listId}-${index}`}
            role="option"
            aria-selected={index === active}
            onPointerMove={() => setPosition(index)}
            onClick={() => {
              router.push(result.href);
              onLeave();
            }}
            className="flex min-h-10 cursor-pointer items-center gap-3 rounded-md px-2.5 py-1.5 aria-selected:bg-accent-soft"
          >
            <ResultLine {...result} />
          </li>
        ))}
      </ul>
      <p role="status" className="px-4 py-2.5 text-xs text-muted">
        {!typed ? HINT : pending ? 'Searching…' : (fault ?? found)}
      </p>
    </>
  );
}
