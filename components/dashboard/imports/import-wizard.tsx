'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import type { Option } from '@/components/ui/form/fields';
import { Card } from '@/components/ui/card';
import { ColumnsStep } from './columns-step';
import { PreviewStep } from './preview-step';
import { ProgressBar } from './progress-bar';
import { ResultStep } from './result-step';
import { StepList } from './step-list';
import { UploadStep } from './upload-step';
import { useImport, type StepProps } from './use-import';

function CurrentStep({ wizard, policies }: StepProps & { policies: Option[] }): ReactNode {
  const { step, result } = wizard;
  if (step === 'Upload' || !result) return <UploadStep wizard={wizard} policies={policies} />;
  if (step === 'Match columns') return <ColumnsStep wizard={wizard} policies={policies} />;
  if (step === 'Preview') return <PreviewStep wizard={wizard} result={result} />;
  if (step === 'Result') return <ResultStep wizard={wizard} result={result} />;
  return <ProgressBar wizard={wizard} total={result.created + result.updated + result.skipped} />;
}

export function ImportWizard({ policies }: { policies: Option[] }): ReactNode {
  const wizard = useImport();
  const { step, file } = wizard;
  const panel = useRef<HTMLDivElement>(null);
  const shown = useRef(step);

  // The button that was pressed is gone, so the keyboard starts at the top of the new step.
  useEffect(() => {
    if (shown.current !== step) panel.current?.focus();
    shown.current = step;
  }, [step]);

  return (
    <>
      <StepList current={step} />
      <div
        ref={panel}
        role="group"
        aria-label={step}
        tabIndex={-1}
        className="min-w-0 outline-none"
      >
        <Card
          title={step}
          description={step !== 'Upload' && <span className="wrap-anywhere">{file?.name}</span>}
        >
          <CurrentStep wizard={wizard} policies={policies} />
        </Card>
      </div>
    </>
  );
}
