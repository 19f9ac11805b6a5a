import { cache, type ReactNode } from 'react';
import { load } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import type { StripeSettings } from '@/components/shared/records';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { getStripeSettings, updateStripeSettings } from '@/lib/app/operations';

export const loadStripeSettings = cache(() => load(getStripeSettings));

export function EndpointCard({ webhook_url, event_types }: StripeSettings): ReactNode {
  return (
    <Card
      title="Webhook endpoint"
      description="In Stripe, add an endpoint with this address and these events. Stripe then shows its signing secret."
    >
      <CodeBlock label="Address">{webhook_url}</CodeBlock>
      <CodeBlock label="Events">{event_types.join('\n')}</CodeBlock>
    </Card>
  );
}

export function SecretsCard({ connected, key_hint, billing_login_url }: StripeSettings): ReactNode {
  const secret = { type: 'password', autoComplete: 'new-password' };
  return (
    <Card title="Keys" description="They are stored encrypted, and never shown again.">
      <Form
        action={perform(updateStripeSettings)}
        submit={connected ? 'Save settings' : 'Connect Stripe'}
        done={connected ? 'Settings saved' : 'Stripe connected'}
      >
        <TextField
          {...secret}
          name="secret_key"
          label="Secret key"
          placeholder={key_hint ?? 'sk_test_…'}
          hint={connected ? 'Empty keeps the present one.' : 'Begin with a key of test mode.'}
        />
        <TextField
          {...secret}
          name="webhook_secret"
          label="Webhook signing secret"
          placeholder="whsec_…"
          hint={connected ? 'Empty keeps the present one.' : undefined}
        />
        {connected && (
          <TextField
            name="billing_login_url"
            label="Billing portal login link"
            placeholder="https://billing.stripe.com/p/login/…"
            defaultValue={billing_login_url}
            hint="Optional. Buyers reach billing by signing in to the portal by email. With this link, a sign-in by key leads to Stripe's own check of the address."
          />
        )}
      </Form>
    </Card>
  );
}
