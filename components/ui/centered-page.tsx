import type { ReactNode } from 'react';
import { Logo } from './logo';

interface Props {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A page with one job, such as signing in. */
export function CenteredPage({ title, description, footer, children }: Props): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-md flex-col justify-center gap-5 px-4 py-10">
      <p className="flex items-center justify-center gap-2 text-base font-semibold">
        <Logo /> Licet
      </p>
      <div className="flex flex-col gap-5 rounded-xl border bg-surface p-6 shadow-sm sm:p-8">
        <header>
          <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </header>
        {children}
      </div>
      {footer && <p className="text-center text-muted">{footer}</p>}
    </main>
  );
}
