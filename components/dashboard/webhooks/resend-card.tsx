import type { ReactNode } from 'react';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { perform } from '@/components/dashboard/common/perform';
import type { Webhook } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { DateField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { countOf } from '@/components/ui/format';
import { resendWebhookDeliveries } from '@/lib/app/operations';
import { MOST_COUNTED } from '@/lib/vendor/webhooks/outcomes';

const messages = (count: number): string =>
  countOf(count, 'message') + (count === MOST_COUNTED ? ' or more' : '');

/** What has not arrived, and the way to send all of it again. */
export function ResendCard({ webhook }: { webhook: Webhook }): ReactNode {
  const { id, is_active, failed_count, missed_count } = webhook;
  if (failed_count + missed_count === 0) return null;
  const sentences = [
    failed_count > 0 && `${messages(failed_count)} failed.`,
    missed_count > 0 && `${messages(missed_count)} came while the endpoint was off.`,
    !is_active && 'Turn it on under Settings to send them.',
  ];
  return (
    <Card flush>
      <ActionRow title="Not delivered" description={sentences.filter(Boolean).join(' ')}>
        {is_active && (
          <FormDialog
            label="Resend all"
            description="Each goes out again with its first webhook-id, in place of any retry that is waiting."
            done="Resend started"
            action={perform(resendWebhookDeliveries, { params: { id } })}
          >
            <DateField name="since" label="From" hint="Empty takes all of the last 30 days." />
          </FormDialog>
        )}
      </ActionRow>
    </Card>
  );
}
