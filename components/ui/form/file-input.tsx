'use client';

import type { ComponentProps, ReactNode } from 'react';
import { useHydrated } from '@/components/ui/use-hydrated';

export function FileInput(props: Omit<ComponentProps<'input'>, 'className' | 'type'>): ReactNode {
  return (
    <input
      type="file"
      disabled={!useHydrated()}
      className="w-full min-w-0 cursor-pointer rounded-md border border-dashed border-line-strong p-3 font-normal text-muted file:mr-3 file:rounded-md file:bg-subtle file:px-3 file:py-2 file:font-medium file:text-ink"
      {...props}
    />
  );
}
