'use client';

import clsx from 'clsx';
import {
  createContext,
  useEffect,
  useRef,
  useState,
  useTransition,
  type ReactNode,
  type SubmitEvent,
} from 'react';
import { useMayRun, useVendorId } from '@/components/ui/access';
import { VENDOR_FIELD } from './shown-vendor';
import type { ButtonLook } from '@/components/ui/button';
import { CodeBlock } from '@/components/ui/code';
import { Notice } from '@/components/ui/notice';
import { toast } from '@/components/ui/toast';
import { markUnchanged, pristineData } from './changes';
import { createFormKey, type FormKey } from './idempotency-key';
import { SubmitButton } from './submit-button';
import { summarize, type FormAction, type Outcome } from './outcome';
import { refuseUnreadable, send } from './send';
import { SEEN_WARNING } from './warning';

export const FieldErrors = createContext<Outcome['fields']>(undefined);

export interface FormProps {
  action: FormAction;
  /** What the submit button says. */
  submit: ReactNode;
  /** The toast that confirms it, such as "Product saved". */
  done?: string;
  /** How to present a secret that the action answers with. */
  secret?: { label: string; note: string };
  children?: ReactNode;
}

interface Props extends FormProps, ButtonLook {
  /** Stretches the submit button, as on a sign-in page. */
  wide?: boolean;
  /** Puts the submit button beside the content, not under it. */
  inline?: boolean;
  /** Stands beside the submit button. */
  cancel?: ReactNode;
  onDone?: () => void;
  /** From a holder that outlives the form, as a dialog does that is closed and opened again. */
  formKey?: FormKey;
}

/** Sends its fields to a server action. Refused, it keeps them and shows each error at its field. */
export function Form(props: Props): ReactNode {
  const { action, submit, done, secret, wide, inline, cancel, onDone, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const saved = useRef(new FormData());
  const [outcome, setOutcome] = useState<Outcome>({});
  const [pending, startTransition] = useTransition();
  const [formKey] = useState(props.formKey ?? createFormKey);
  const mayRun = useMayRun(action);
  const vendorId = useVendorId();

  useEffect(() => {
    if (form.current) saved.current = pristineData(form.current);
  }, []);

  useEffect(() => {
    const invalid = form.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    invalid?.closest('details')?.setAttribute('open', '');
    invalid?.focus();
  }, [outcome]);

  // Not `<form action>`: React would empty the fields afterwards, also of a refused form.
  function handleSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (pending) return;
    const data = new FormData(event.currentTarget);
    markUnchanged(data, saved.current);
    if (vendorId) data.set(VENDOR_FIELD, vendorId);
    if (outcome.isWarning) data.set(SEEN_WARNING, String(outcome.error));
    const unreadable = refuseUnreadable(event.currentTarget);
    startTransition(async () => {
      const answer = unreadable ?? (await send(action, data, formKey));
      setOutcome({ ...answer, error: summarize(answer, [...data.keys()]) });
      if (answer.error || answer.fields) return;
      saved.current = data;
      if (done) toast(done);
      if (!answer.secret && !answer.notice) onDone?.();
    });
  }

  if (!mayRun) {
    return (
      children && (
        <fieldset disabled className="flex min-w-0 flex-col gap-4">
          {children}
        </fieldset>
      )
    );
  }

  if (secret && outcome.secret) {
    return (
      <>
        <Notice role="alert">{secret.note}</Notice>
        <CodeBlock label={secret.label}>{outcome.secret}</CodeBlock>
      </>
    );
  }

  return (
    <form
      ref={form}
      method="post"
      noValidate
      onSubmit={handleSubmit}
      onChange={() => outcome.isWarning && setOutcome({})}
      className={clsx('flex gap-4', inline ? 'flex-wrap items-center justify-between' : 'flex-col')}
    >
      <FieldErrors value={outcome.fields}>{children}</FieldErrors>
      {outcome.notice && (
        <Notice tone="warn" role="alert">
          {outcome.notice}
        </Notice>
      )}
      {outcome.error && (
        <Notice tone={outcome.isWarning ? 'warn' : 'bad'} role="alert">
          {outcome.error}
        </Notice>
      )}
      <div className={clsx('flex justify-end gap-2', wide && 'flex-col')}>
        {cancel}
        <SubmitButton busy={pending} variant={props.variant} small={props.small}>
          {submit}
          {outcome.isWarning && ' anyway'}
        </SubmitButton>
      </div>
    </form>
  );
}
