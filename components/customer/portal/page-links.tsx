import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import type { Page } from '@/lib/api/list-operation';

interface Props {
  path: string;
  page: Page<unknown>;
  isFirstPage: boolean;
}

export function PageLinks({ path, page: { next_cursor }, isFirstPage }: Props): ReactNode {
  if (isFirstPage && !next_cursor) return null;
  return (
    <div className="flex justify-end gap-2 border-t px-4 py-2.5">
      {!isFirstPage && (
        <ButtonLink href={path} small>
          Newest
        </ButtonLink>
      )}
      {next_cursor && (
        <ButtonLink href={`${path}?cursor=${next_cursor}`} small>
          Older
        </ButtonLink>
      )}
    </div>
  );
}
