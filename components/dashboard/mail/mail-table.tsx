import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import type { Mail } from '@/components/shared/records';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { countOf } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { dismissMail, resendMail } from '@/lib/app/operations';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

function MailActions({ mail }: { mail: Mail }): ReactNode {
  const { id, recipient, status, expires_at } = mail;
  const params = { id };
  const hasEnded = !!expires_at && new Date(expires_at) <= new Date();
  return (
    <>
      {canSendMail() && !hasEnded && status !== 'queued' && (
        <FormDialog
          small
          label="Resend"
          title={`Resend to ${recipient}?`}
          description="It goes out now, as it was written."
          done="Mail queued"
          action={perform(resendMail, { params })}
        />
      )}
      {['retrying', 'failed', 'not_sent'].includes(status) && (
        <FormDialog
          small
          variant="ghost"
          label="Dismiss"
          title={`Dismiss the mail to ${recipient}?`}
          description="It is not tried again, and no longer asks for attention."
          done="Mail dismissed"
          action={perform(dismissMail, { params })}
        />
      )}
    </>
  );
}

export function MailTable({ listing }: { listing: Listing<Mail> }): ReactNode {
  return (
    <PagedTable
      label="Mail"
      listing={listing}
      columns={[
        {
          header: 'To',
          cell: ({ recipient, subject, error }) => (
            <>
              <Named name={recipient} detail={subject} />
              {error && <p className="mt-1 text-xs text-bad wrap-anywhere">{error}</p>}
            </>
          ),
        },
        {
          header: 'Status',
          cell: ({ status, attempt_count }) => (
            <>
              <StatusBadge status={status} />
              {attempt_count > 1 && <Detail>{countOf(attempt_count, 'attempt')}</Detail>}
            </>
          ),
        },
        {
          header: 'Written',
          secondary: true,
          cell: ({ created_at }) => <Time exact value={created_at} />,
        },
      ]}
      actions={(mail) => <MailActions mail={mail} />}
      empty={
        <EmptyState title="No mail yet">
          Keys, reminders, sign-in links and invitations appear here, for 30 days.
        </EmptyState>
      }
    />
  );
}
