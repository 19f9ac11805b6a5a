import type { ReactNode } from 'react';
import { Details } from '@/components/ui/details';
import { countOf, formatNumber } from '@/components/ui/format';
import { PRESETS } from '@/lib/data/imports/presets/presets';
import type { ImportResult } from '@/lib/data/imports/result';
import { FindingList } from './finding-list';
import { PreviewRows } from './preview-rows';
import { RefusedDownload } from './refused-download';
import { StepForm } from './step-form';
import type { StepProps } from './use-import';

export function PreviewStep({ wizard, result }: StepProps & { result: ImportResult }): ReactNode {
  const { created, updated, skipped, errors, warnings, reading } = result;
  if (errors.length > 0)
    return (
      <StepForm
        wizard={wizard}
        submit="Choose another file"
        onSubmit={wizard.restart}
        back="Match columns"
      >
        <p>
          This file has {countOf(errors.length, 'error')}, so nothing was stored. Mend it, and
          choose it again.
        </p>
        <FindingList tone="bad" findings={errors} />
        <RefusedDownload rows={result.refused} />
      </StepForm>
    );

  const changes = created + updated;
  const { totals, preset, rows = [] } = reading ?? {};
  return (
    <StepForm
      wizard={wizard}
      submit={changes > 0 ? `Import ${countOf(changes, 'license')}` : undefined}
      onSubmit={wizard.store}
      back="Match columns"
    >
      {totals && (
        <p>
          {preset && `Read with the preset for ${PRESETS[preset].title}. `}
          <strong className="font-medium">
            {countOf(totals.usable, 'license')} will be usable, {formatNumber(totals.expired)}{' '}
            expired and {formatNumber(totals.refused)} refused.
          </strong>
        </p>
      )}
      <Details
        details={{
          'To create': formatNumber(created),
          'To update': formatNumber(updated),
          'To leave as they are': formatNumber(skipped),
          'New customers': formatNumber(totals?.new_customers ?? 0),
          'Seats taken': formatNumber(totals?.seats_taken ?? 0),
          'Rows passed over': formatNumber(totals?.passed_over ?? 0),
        }}
      />
      <FindingList tone="warn" findings={warnings} />
      <PreviewRows rows={rows} />
      <RefusedDownload rows={result.refused} />
    </StepForm>
  );
}
