import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { Button, ButtonLink } from '@/components/ui/button';
import { countOf, formatNumber } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import type { ImportResult } from '@/lib/data/imports/result';
import { FindingList } from './finding-list';
import type { StepProps } from './use-import';

export function ResultStep({ wizard, result }: StepProps & { result: ImportResult }): ReactNode {
  const { created, updated, skipped, warnings } = result;
  const router = useRouter();
  // For the list of past imports, which offers the way back.
  useEffect(() => router.refresh(), [router]);
  return (
    <>
      <Notice tone="good" role="status">
        {countOf(created, 'license')} created, {formatNumber(updated)} updated and{' '}
        {formatNumber(skipped)} left as they were.
      </Notice>
      <FindingList tone="warn" findings={warnings} />
      <div className="flex flex-wrap justify-end gap-2">
        <Button onClick={wizard.restart}>Import another file</Button>
        <ButtonLink variant="primary" href="/dashboard/licenses">
          See licenses
        </ButtonLink>
      </div>
    </>
  );
}
