import Link from 'next/link';
import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Form } from '@/components/form/form';
import { CenteredPage } from '@/components/ui/centered-page';
import { signIn } from './actions';

export function KeySignIn(): ReactNode {
  return (
    <CenteredPage
      title="Manage your license"
      description="See what it includes, free a seat or download its file."
      footer={
        <>
          Work for the vendor?{' '}
          <Link href="/sign-in" prefetch={false} className="link">
            Staff sign-in
          </Link>
        </>
      }
    >
      <Form action={signIn} submit="Sign in" wide>
        <TextField
          name="key"
          label="License key"
          hint="Case, spaces and dashes do not matter."
          autoCapitalize="characters"
          autoCorrect="off"
          spellCheck={false}
          autoFocus
        />
      </Form>
    </CenteredPage>
  );
}
