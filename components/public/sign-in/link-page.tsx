import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import type { FormAction } from '@/components/ui/form/outcome';
import { CenteredPage } from '@/components/ui/centered-page';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

/** Of a page that a link with a token leads to. */
export interface LinkPageProps {
  searchParams: Promise<{ token?: string | string[] }>;
}

export async function tokenOf({ searchParams }: LinkPageProps): Promise<string> {
  return String((await searchParams).token ?? '');
}

export const BACK_TO_SIGN_IN = <Link href="/sign-in">Back to sign-in</Link>;

interface Props {
  title: string;
  action: FormAction;
  /** Whether a link that no longer works led here. */
  spent: boolean;
}

export function AskForLink({ title, action, spent }: Props): ReactNode {
  return (
    <CenteredPage
      title={title}
      description={
        canSendMail()
          ? 'You get a link by mail.'
          : 'This server cannot send mail, so the operator has to hand you the link.'
      }
      footer={BACK_TO_SIGN_IN}
    >
      {spent && <Notice tone="warn">This link has been used or has expired.</Notice>}
      <Form action={action} submit="Send link" wide>
        <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      </Form>
    </CenteredPage>
  );
}
