import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Form } from '@/components/ui/form/form';
import { Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { listPaidForOthers } from '@/lib/sales/portal/billing';
import type { Visitor } from '@/lib/sales/portal/session';
import { openPayerBilling } from './actions';

export async function PaidForOthers({ visitor }: { visitor: Visitor }): Promise<ReactNode> {
  const subscriptions = await listPaidForOthers(visitor);
  if (subscriptions.length === 0) return null;
  return (
    <Card
      title="Subscriptions that you pay for"
      description="Their licenses are no longer yours. You are billed until you cancel."
    >
      <div className="flex flex-col gap-4">
        {subscriptions.map(({ id, product_name, cancel_at_period_end, current_period_end }) => (
          <Form key={id} inline submit="Manage billing" action={openPayerBilling.bind(null, id)}>
            <Named
              name={product_name}
              detail={
                <>
                  {cancel_at_period_end ? 'Ends' : 'Renews'}{' '}
                  <Time exact value={current_period_end.toISOString()} />
                </>
              }
            />
          </Form>
        ))}
      </div>
    </Card>
  );
}
