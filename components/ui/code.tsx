import type { ReactNode } from 'react';
import { CopyButton } from './copy-button';

export function Code({ children }: { children: ReactNode }): ReactNode {
  return <code className="text-[0.8125rem]">{children}</code>;
}

/** A record's id. One click selects it. */
export function Id({ children }: { children: string }): ReactNode {
  return <code className="text-xs select-all">{children}</code>;
}

/** Text to copy: a key, a token or a file. */
export function CodeBlock({ label, children }: { label: string; children: string }): ReactNode {
  return (
    <figure aria-label={label} className="min-w-0 rounded-md border bg-canvas">
      <div className="flex items-center justify-between border-b py-1 pr-1 pl-3 text-xs text-muted">
        {label}
        <CopyButton text={children} label={label} />
      </div>
      <pre className="p-3 text-[0.8125rem] leading-relaxed wrap-anywhere whitespace-pre-wrap">
        <code>{children}</code>
      </pre>
    </figure>
  );
}
