import type { ReactNode } from 'react';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { perform } from '@/components/dashboard/common/perform';
import { FormDialog } from '@/components/ui/form/form-dialog';
import {
  EndpointCard,
  loadStripeSettings,
  SecretsCard,
} from '@/components/dashboard/stripe/connection';
import { Card } from '@/components/ui/card';
import { disconnectStripe } from '@/lib/app/operations';

const CONSEQUENCE = 'The store closes, and payments no longer issue or extend licenses.';

export default async function StripeSettingsPage(): Promise<ReactNode> {
  const settings = await loadStripeSettings();
  return (
    <>
      <SecretsCard {...settings} />
      <EndpointCard {...settings} />
      <Card flush>
        <ActionRow title="Disconnect Stripe" description={CONSEQUENCE}>
          <FormDialog
            destructive
            label="Disconnect"
            title="Disconnect Stripe?"
            description={`${CONSEQUENCE} Stripe goes on billing your subscribers.`}
            submit="Disconnect Stripe"
            done="Stripe disconnected"
            action={perform(disconnectStripe, { redirectTo: '/dashboard/stripe' })}
          />
        </ActionRow>
      </Card>
    </>
  );
}
