import type { ReactNode, SubmitEvent } from 'react';
import { Button } from '@/components/ui/button';
import { SubmitButton } from '@/components/ui/form/submit-button';
import { FindingList } from './finding-list';
import { ProgressBar } from './progress-bar';
import type { Step, StepProps } from './use-import';

interface FormProps extends StepProps {
  /** The text of the button that goes on. Without it there is no way on. */
  submit?: string;
  onSubmit(data: FormData): void;
  back?: Step;
  children: ReactNode;
}

export function StepForm({ wizard, submit, onSubmit, back, children }: FormProps): ReactNode {
  const busy = Boolean(wizard.sending);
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
        {back && !busy && <Button onClick={() => wizard.goTo(back)}>Back</Button>}
        {submit && <SubmitButton busy={busy}>{submit}</SubmitButton>}
      </div>
    </form>
  );
}
