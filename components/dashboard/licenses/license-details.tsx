import type { ReactNode } from 'react';
import { ReferenceName } from '@/components/dashboard/commerce/references';
import { CustomerLink } from '@/components/dashboard/customers/customer-link';
import { loadOne } from '@/components/dashboard/common/load';
import type { License } from '@/components/shared/records';
import { Code, Id } from '@/components/ui/code';
import { Details } from '@/components/ui/details';
import { humanize } from '@/components/ui/format';
import { Link } from '@/components/ui/link';
import { Pairs } from '@/components/ui/pairs';
import { Time } from '@/components/ui/time';
import { getPolicy, getSubscription } from '@/lib/app/operations';
import { goesOnBilling } from '@/lib/licensing/model/payment';

const pairsIfAny = (map: object): ReactNode => Object.keys(map).length > 0 && <Pairs of={map} />;

export async function LicenseDetails({ license }: { license: License }): Promise<ReactNode> {
  const { customer_id, order_id, subscription_id, starts_at, maintenance_expires_at } = license;
  const policy = await loadOne(getPolicy, license.policy_id);
  const subscription = subscription_id
    ? await loadOne(getSubscription, subscription_id)
    : undefined;
  const payer = subscription && goesOnBilling(subscription) && subscription.customer_id;
  return (
    <Details
      details={{
        Customer: customer_id && <CustomerLink id={customer_id} />,
        'Licensed to': [license.customer_name, license.customer_email].filter(Boolean).join(', '),
        'Paid for by': payer && payer !== customer_id && <CustomerLink id={payer} />,
        Product: (
          <Link href={`/dashboard/products/${license.product_id}`}>{license.product_name}</Link>
        ),
        Policy: <Link href={`/dashboard/policies/${policy.id}`}>{policy.name}</Link>,
        Type: humanize(license.license_type),
        Issued: <Time exact value={license.created_at} />,
        Starts: starts_at && <Time exact value={starts_at} />,
        Expires: <Time exact value={license.expires_at} fallback="Never" />,
        'Maintenance ends': maintenance_expires_at && <Time exact value={maintenance_expires_at} />,
        'Version range': license.version_range && <Code>{license.version_range}</Code>,
        'Locked to': license.fingerprint && <Code>{license.fingerprint}</Code>,
        Wallet: license.wallet_address && <Id>{license.wallet_address}</Id>,
        Domains: license.domains.join(', '),
        Order: order_id && <ReferenceName kind="order" id={order_id} />,
        Subscription: subscription_id && <ReferenceName kind="subscription" id={subscription_id} />,
        Transfers: license.times_transferred || undefined,
        Config: pairsIfAny({ ...policy.config, ...license.config }),
        Metadata: pairsIfAny(license.metadata),
        ID: <Id>{license.id}</Id>,
      }}
    />
  );
}
