import clsx from 'clsx';
import type { ReactNode } from 'react';
import { STEPS, type Step } from './use-import';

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
