import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { statusFilter } from '@/components/dashboard/common/options';
import { perform } from '@/components/dashboard/common/perform';
import { MailTable } from '@/components/dashboard/mail/mail-table';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { listMail, sendTestMail } from '@/lib/app/operations';
import { MailStatus } from '@/lib/platform/generated/enums';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

export const metadata: Metadata = { title: 'Mail' };

export default async function MailPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const { actor } = await requireStaff();
  const listing = await loadListing(listMail, searchParams);
  return (
    <>
      <PageHeader
        title="Mail"
        description="What was sent in your name. Sent means that the mail server took it."
        actions={
          canSendMail() && (
            <FormDialog
              variant="primary"
              label="Send test mail"
              description="The list shows what the mail server answers."
              done="Test mail queued"
              action={perform(sendTestMail)}
            >
              <TextField name="email" label="To" type="email" defaultValue={actor.name} />
            </FormDialog>
          )
        }
      />
      {!canSendMail() && (
        <Notice tone="warn">
          No mail is sent until the operator sets SMTP_URL. After that, you can resend what is
          listed here.
        </Notice>
      )}
      <Filters
        search="Search by address or subject"
        selects={[statusFilter(Object.values(MailStatus))]}
      />
      <Card flush>
        <MailTable listing={listing} />
      </Card>
      {listing.items.some(({ status }) => status === 'queued') && <KeepFresh />}
    </>
  );
}
