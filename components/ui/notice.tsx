import clsx from 'clsx';
import { CircleAlert, CircleCheck, Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { TONES, type Tone } from './badge';

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warn: CircleAlert, bad: CircleAlert };

interface Props {
  tone?: Tone;
  role?: 'alert' | 'status';
  children: ReactNode;
}

export function Notice({ tone = 'info', role, children }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div role={role} className={clsx('flex gap-2 rounded-md px-3 py-2.5', TONES[tone])}>
      <Icon className="mt-0.5 size-4 shrink-0" />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </div>
  );
}
