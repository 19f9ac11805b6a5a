import type { ReactNode } from 'react';
import { loadPolicyOptions } from '@/components/dashboard/catalog/policy-options';
import { loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { loadStripeSettings } from '@/components/dashboard/stripe/connection';
import { PriceFields } from '@/components/dashboard/stripe/price-fields';
import { PriceTable } from '@/components/dashboard/stripe/price-table';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { listStripePrices, mapStripePrice } from '@/lib/app/operations';

export default async function PricesPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const [settings, listing, options] = await Promise.all([
    loadStripeSettings(),
    loadListing(listStripePrices, searchParams),
    loadPolicyOptions(),
  ]);
  return (
    <>
      <Card
        flush
        title="Prices"
        description="Orders and subscriptions appear under the product that they are for."
        actions={
          <FormDialog
            variant="primary"
            label="Map price"
            done="Price mapped"
            action={perform(mapStripePrice)}
          >
            <PriceFields policies={options} />
          </FormDialog>
        }
      >
        <PriceTable listing={listing} options={options} livemode={settings.livemode} />
      </Card>
      <Card
        title="Where people buy"
        description="Link to the store, or use Stripe's Payment Links."
      >
        <CodeBlock label="Store">{settings.store_url}</CodeBlock>
        <CodeBlock label="Where a Payment Link should redirect after payment">
          {settings.success_url}
        </CodeBlock>
      </Card>
    </>
  );
}
