'use client';

import { Download } from 'lucide-react';
import { useState, useTransition, type ReactNode } from 'react';
import { useHolds } from '@/components/team/access';
import { Button, type ButtonLook } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useHydrated } from '@/components/ui/use-hydrated';
import type { ExportKind } from '@/lib/exports/kinds';
import type { Format } from '@/lib/exports/source';
import { downloadPathOf } from './download-path';
import { makeExport } from './make-export';

interface Props extends ButtonLook {
  kind: ExportKind;
  format?: Format;
  /** A report's or the license list's, or `ids` for a selection of licenses. */
  filters?: Record<string, unknown>;
  label?: string;
}

/** Makes an export and saves it. */
export function ExportButton(props: Props): ReactNode {
  const {
    kind,
    format = 'csv',
    filters,
    label = `Export ${format.toUpperCase()}`,
    ...look
  } = props;
  const [pending, startTransition] = useTransition();
  const [error, setError] = useState<string>();
  const hydrated = useHydrated();
  if (!useHolds(kind === 'complete' ? 'admin' : 'report:export')) return null;

  async function save(): Promise<void> {
    const made = await makeExport({ report_kind: kind, format, filters }).catch(() => ({
      error: 'The server did not answer. Try again.',
    }));
    setError('error' in made ? made.error : undefined);
    if ('id' in made)
      Object.assign(document.createElement('a'), {
        href: downloadPathOf(made.id),
        download: '',
      }).click();
  }

  return (
    <>
      <Button
        {...look}
        disabled={!hydrated}
        aria-busy={pending}
        onClick={() => pending || startTransition(save)}
      >
        <Download /> {label}
      </Button>
      {error && (
        <Notice tone="bad" role="alert">
          {error}
        </Notice>
      )}
    </>
  );
}
