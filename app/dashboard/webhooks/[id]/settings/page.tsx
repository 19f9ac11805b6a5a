import type { ReactNode } from 'react';
import { loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteCard } from '@/components/dashboard/common/record-dialogs';
import { Form } from '@/components/ui/form/form';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { Details } from '@/components/ui/details';
import { Time } from '@/components/ui/time';
import { SIGNING_SECRET, WebhookFields } from '@/components/dashboard/webhooks/webhook-fields';
import {
  deleteWebhookEndpoint,
  getWebhookEndpoint,
  updateWebhookEndpoint,
} from '@/lib/app/operations';
import { OVERLAP_HOURS } from '@/lib/vendor/webhooks/secrets';

export default async function WebhookSettingsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const webhook = await loadOne(getWebhookEndpoint, params.id);
  const overlap = webhook.previous_secret_expires_at;
  const rotation = { params, body: { rotate_secret: true }, reveal: 'secret' };
  return (
    <>
      <Card title="Details">
        <Form
          action={perform(updateWebhookEndpoint, { params })}
          submit="Save endpoint"
          done="Endpoint saved"
        >
          <WebhookFields webhook={webhook} />
        </Form>
      </Card>
      <Card
        title="Signing secret"
        description="Your receiver checks each delivery with it, through a Standard Webhooks library."
        actions={
          <FormDialog
            label="Rotate secret"
            description={`The present secret keeps working for ${OVERLAP_HOURS} hours. Any before it stops now.`}
            action={perform(updateWebhookEndpoint, rotation)}
            secret={SIGNING_SECRET}
          />
        }
      >
        <Details
          details={{
            Secret: <Code>{webhook.secret_prefix}…</Code>,
            'The one before works until': overlap && <Time exact value={overlap} />,
          }}
        />
      </Card>
      <DeleteCard
        noun="endpoint"
        name={webhook.name}
        consequence="Its deliveries go with it, also those that are still waiting."
        action={perform(deleteWebhookEndpoint, { params, redirectTo: '/dashboard/webhooks' })}
      />
    </>
  );
}
