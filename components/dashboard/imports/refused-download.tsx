import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { countOf } from '@/components/ui/format';
import type { RefusedRow } from '@/lib/data/imports/result';

async function download(rows: RefusedRow[]): Promise<void> {
  const { refusedCsv } = await import('@/lib/data/imports/refused-csv');
  const href = URL.createObjectURL(new Blob([refusedCsv(rows)], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: 'refused-rows.csv' }).click();
  URL.revokeObjectURL(href);
}

export function RefusedDownload({ rows = [] }: { rows?: RefusedRow[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div>
      <Button onClick={() => download(rows)}>Download {countOf(rows.length, 'refused row')}</Button>
    </div>
  );
}
