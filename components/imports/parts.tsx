// What several steps of the wizard show.
import clsx from 'clsx';
import type { ReactNode, SubmitEvent } from 'react';
import { Button } from '@/components/ui/button';
import { countOf } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { useHydrated } from '@/components/ui/use-hydrated';
import { describeFinding } from '@/lib/imports/describe-finding';
import type { Finding } from '@/lib/imports/findings';
import { STEPS, type Import, type Step } from './use-import';

export interface StepProps {
  wizard: Import;
}

export function StepList({ current }: { current: Step }): ReactNode {
  return (
    <ol aria-label="Steps" className="flex flex-wrap gap-x-5 gap-y-2">
      {STEPS.map((step, index) => (
        <li
          key={step}
          aria-current={step === current && 'step'}
          className="flex items-center gap-2 text-muted aria-[current=step]:font-medium aria-[current=step]:text-ink"
        >
          <span
            aria-hidden
            className={clsx(
              'grid size-6 place-items-center rounded-full text-xs',
              index <= STEPS.indexOf(current) ? 'bg-accent text-surface' : 'bg-subtle',
            )}
          >
            {index + 1}
          </span>
          <span className={clsx(step !== current && 'max-sm:sr-only')}>{step}</span>
        </li>
      ))}
    </ol>
  );
}

export function FindingList({
  findings = [],
  tone,
}: {
  findings?: Finding[];
  tone: 'bad' | 'warn';
}): ReactNode {
  if (findings.length === 0) return null;
  return (
    <Notice tone={tone} role={tone === 'bad' ? 'alert' : undefined}>
      <ul
        aria-label={tone === 'bad' ? 'Errors' : 'Notes'}
        tabIndex={0}
        className="flex max-h-72 flex-col gap-1 overflow-y-auto"
      >
        {findings.map((finding, index) => (
          <li key={index}>{describeFinding(finding)}</li>
        ))}
      </ul>
    </Notice>
  );
}

/** `total` is known once the file has been checked. */
export function ProgressBar({
  wizard: { sending },
  total,
}: StepProps & { total?: number }): ReactNode {
  if (!sending) return null;
  const { phase, rows = 0 } = sending.progress ?? {};
  const doing = {
    checking: `Checked ${countOf(rows, 'row')}…`,
    storing: `Storing ${countOf(rows, 'row')}…`,
  };
  return (
    <label className="flex flex-col gap-1.5 text-muted">
      {phase ? doing[phase] : 'Sending the file…'}
      <progress
        max={total}
        value={total && phase === 'checking' ? rows : undefined}
        className="h-4 w-full accent-accent"
      />
    </label>
  );
}

interface FormProps extends StepProps {
  /** The text of the button that goes on. Without it there is no way on. */
  submit?: string;
  onSubmit(data: FormData): void;
  back?: Step;
  children: ReactNode;
}

export function StepForm({ wizard, submit, onSubmit, back, children }: FormProps): ReactNode {
  const hydrated = useHydrated();
  function handleSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    onSubmit(new FormData(event.currentTarget));
  }
  return (
    <form onSubmit={handleSubmit} className="flex flex-col gap-4">
      {children}
      {wizard.failure && <FindingList tone="bad" findings={[{ message: wizard.failure }]} />}
      <ProgressBar wizard={wizard} />
      <div className="flex flex-wrap justify-end gap-2">
        {back && !wizard.sending && <Button onClick={() => wizard.goTo(back)}>Back</Button>}
        {submit && (
          <Button
            type="submit"
            variant="primary"
            disabled={!hydrated}
            aria-busy={Boolean(wizard.sending)}
          >
            {submit}
          </Button>
        )}
      </div>
    </form>
  );
}
