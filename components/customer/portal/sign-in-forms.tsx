import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { canSendMail } from '@/lib/vendor/mail/send-mail';
import { LinkForm } from './link-form';
import { signIn } from './sign-in-actions';

export const SIGN_IN_WORDS = {
  title: 'Manage your licenses',
  description: 'Find your key, free a seat or download a license file.',
};

export function SignInForms({ slug }: { slug?: string }): ReactNode {
  return (
    <>
      <LinkForm slug={slug} canSendMail={canSendMail()} />
      <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        or
      </p>
      <Form action={signIn} submit="Sign in" variant="secondary" wide>
        <TextField
          name="key"
          label="License key"
          hint="You see that one license. Case, spaces and dashes do not matter."
          autoCapitalize="characters"
          autoCorrect="off"
          spellCheck={false}
        />
      </Form>
    </>
  );
}
