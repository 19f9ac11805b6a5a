import type { ReactNode } from 'react';
import type { Webhook } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { ListField, TextField } from '@/components/ui/form/fields';

export const SIGNING_SECRET = {
  label: 'Signing secret',
  note: 'Copy the secret now. It is never shown again.',
};

export function WebhookFields({ webhook }: { webhook?: Webhook }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" placeholder="CRM" defaultValue={webhook?.name} />
      <TextField
        name="url"
        label="Address"
        inputMode="url"
        placeholder="https://example.com/licet"
        defaultValue={webhook?.url}
      />
      <ListField
        name="event_types"
        label="Events"
        items={webhook?.event_types}
        placeholder={'license.created\norder.*'}
        hint="One type a line, such as license.renewed or order.*. Empty sends all."
      />
      {webhook && (
        <CheckboxField
          name="is_active"
          label="Send events"
          defaultChecked={webhook.is_active}
          hint="What happens while this is off is kept for 30 days, for you to resend."
        />
      )}
    </>
  );
}
