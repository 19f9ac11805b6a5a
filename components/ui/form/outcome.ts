import type { Scope } from '@/lib/api/scopes';

/** What a server action tells its form. One that redirects says nothing. */
export interface Outcome {
  /** Why the form was refused. */
  error?: string;
  /** Refused because an earlier press, whose answer was lost, went through with other values. */
  alreadyDone?: true;
  /** The error is only a warning, and sending the same again goes ahead. */
  isWarning?: boolean;
  /** Messages by field name. */
  fields?: Record<string, string[]>;
  /** It worked, but there is something to read. A dialog stays open for it. */
  notice?: string;
  /** A key or token, to show in place of the form. */
  secret?: string;
  /** A file for the browser to save, or the address of one. */
  download?: { file: string; filename: string } | { href: string };
}

type Run = (data: FormData) => Promise<Outcome> | Promise<void>;

/** One that names its scope is offered only to those who hold it. */
export type FormAction = Run | { run: Run; scope: Scope };

/** The messages about one field, including those about its parts, such as `domains.2`. */
export function messagesFor(name: string, fields: Outcome['fields'] = {}): string[] {
  const about = Object.entries(fields).filter(([key]) => `${key}.`.startsWith(`${name}.`));
  return [...new Set(about.flatMap(([, messages]) => messages))];
}

/** What to say at the foot of a refused form: whatever none of its controls can show. */
export function summarize({ error, fields = {} }: Outcome, controls: string[]): string | undefined {
  const faults = Object.entries(fields);
  if (faults.length === 0) return error;
  const homeless = faults
    .filter(([key]) => !controls.some((name) => `${key}.`.startsWith(`${name}.`)))
    .map(([key, messages]) => `${key}: ${messages.join(' ')}`);
  return homeless.join(' ') || 'Check the marked fields, and try again.';
}
