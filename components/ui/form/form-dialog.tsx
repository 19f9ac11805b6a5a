'use client';

import { useState, type ReactNode } from 'react';
import { useMayRun } from '@/components/ui/access';
import { Button } from '@/components/ui/button';
import { Dialog, type DialogProps } from '@/components/ui/dialog';
import { Form, type FormProps } from './form';
import { createFormKey } from './idempotency-key';

interface Props extends DialogProps, Omit<FormProps, 'submit'> {
  /** The text of the submit button, if it differs from `label`. */
  submit?: string;
  destructive?: boolean;
}

/** A button that opens a form. With no fields, the form is a confirmation. */
export function FormDialog(props: Props): ReactNode {
  const { action, submit, done, secret, destructive, children, ...dialog } = props;
  const [open, setOpen] = useState(false);
  const [formKey] = useState(createFormKey);
  const close = (): void => setOpen(false);
  if (!useMayRun(action)) return null;
  return (
    <Dialog
      variant={destructive ? 'caution' : 'secondary'}
      {...dialog}
      open={open}
      onOpenChange={setOpen}
    >
      <Form
        action={action}
        submit={submit ?? dialog.label}
        variant={destructive ? 'danger' : 'primary'}
        done={done}
        secret={secret}
        formKey={formKey}
        onDone={close}
        cancel={<Button onClick={close}>Cancel</Button>}
      >
        {children}
      </Form>
    </Dialog>
  );
}
