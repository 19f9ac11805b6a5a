'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import type { Outcome } from '@/components/ui/form/outcome';
import { Notice } from '@/components/ui/notice';
import { askForLink } from './sign-in-actions';

/** Says the same of every address. Without a slug, it asks every vendor. */
export function LinkForm({
  slug,
  canSendMail,
}: {
  slug?: string;
  canSendMail: boolean;
}): ReactNode {
  const [sentTo, setSentTo] = useState<string>();

  async function send(data: FormData): Promise<Outcome> {
    const outcome = await askForLink(slug ?? null, data);
    setSentTo(outcome.error ? undefined : String(data.get('email')));
    return outcome;
  }

  return (
    <Form action={send} submit="Send sign-in link" wide>
      <TextField
        name="email"
        label="Email"
        type="email"
        autoComplete="email"
        hint={
          canSendMail
            ? 'The address that you bought with. You see all your licenses.'
            : 'This server cannot send mail yet, so use your license key.'
        }
      />
      <div role="status" className="empty:sr-only">
        {sentTo && !canSendMail && (
          <Notice tone="warn">
            No link was sent, because this server cannot send mail yet. Sign in with your license
            key, or ask your vendor.
          </Notice>
        )}
        {sentTo && canSendMail && (
          <Notice tone="good">
            If {sentTo} has a license here, a link is on its way. Look in your spam folder too.
          </Notice>
        )}
      </div>
    </Form>
  );
}
