import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { PASSWORD_LENGTH } from '@/lib/vendor/accounts/password';

export function NewPasswordField({ label = 'Password' }: { label?: string }): ReactNode {
  return (
    <TextField
      name="password"
      label={label}
      type="password"
      autoComplete="new-password"
      hint={`At least ${PASSWORD_LENGTH.min} characters.`}
    />
  );
}

export function CurrentPasswordField(): ReactNode {
  return (
    <TextField
      name="current_password"
      label="Current password"
      type="password"
      autoComplete="current-password"
    />
  );
}

/** For someone whose address a link has given. It is shown, so that a password manager saves it. */
export function NewAccountFields({ email }: { email: string }): ReactNode {
  return (
    <>
      <TextField name="email" label="Email" autoComplete="username" value={email} readOnly />
      <TextField name="name" label="Your name" autoComplete="name" />
      <NewPasswordField />
    </>
  );
}
