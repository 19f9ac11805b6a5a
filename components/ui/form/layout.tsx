import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

/** Fields side by side, where there is room. */
export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-4 sm:grid-cols-2">{children}</div>;
}

/** Fields that most people leave alone. They unfold when one of them is refused. */
export function MoreFields({ open, children }: { open?: boolean; children: ReactNode }): ReactNode {
  return (
    <details open={open} className="group">
      <summary className="flex w-fit cursor-pointer items-center gap-1 rounded-xs font-medium text-muted hover:text-ink">
        <ChevronRight className="size-4 transition-transform group-open:rotate-90" /> More options
      </summary>
      <div className="mt-4 flex flex-col gap-4">{children}</div>
    </details>
  );
}

interface SectionProps {
  title: string;
  description: string;
  children: ReactNode;
}

/** One part of a long form, with its explanation beside it. */
export function FormSection({ title, description, children }: SectionProps): ReactNode {
  return (
    <section className="grid gap-x-8 gap-y-4 border-b pt-1 pb-6 lg:grid-cols-[14rem_1fr]">
      <header>
        <h2 className="font-semibold">{title}</h2>
        <p className="mt-1 text-muted">{description}</p>
      </header>
      <div className="flex min-w-0 flex-col gap-4">{children}</div>
    </section>
  );
}
