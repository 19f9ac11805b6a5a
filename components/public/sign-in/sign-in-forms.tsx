'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import type { Outcome } from '@/components/ui/form/outcome';
import { signInWithPassword, signInWithSso } from '@/components/shared/account-actions';

interface Props {
  /** The token of an invitation to come back to. */
  invitation?: string;
}

export function PasswordForm({ invitation = '' }: Props): ReactNode {
  const [asksForCode, setAsksForCode] = useState(false);

  async function submit(data: FormData): Promise<Outcome> {
    const { needsCode, ...outcome } = await signInWithPassword(data);
    if (!needsCode) return outcome;
    setAsksForCode(true);
    return asksForCode ? { error: 'Enter your code.' } : {};
  }

  return (
    <Form action={submit} submit="Sign in" wide>
      <input type="hidden" name="invitation" value={invitation} />
      <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      {asksForCode && (
        <TextField
          name="code"
          label="Code"
          hint="From your authenticator app, or one of your recovery codes."
          autoComplete="one-time-code"
          autoFocus
        />
      )}
    </Form>
  );
}

export function SsoForm({ invitation = '' }: Props): ReactNode {
  return (
    <Form action={signInWithSso} submit="Use single sign-on" variant="secondary" wide>
      <input type="hidden" name="invitation" value={invitation} />
    </Form>
  );
}
