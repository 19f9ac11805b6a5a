import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { Details } from '@/components/ui/details';
import { formatNumber } from '@/components/ui/format';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { Notice } from '@/components/ui/notice';
import { Time } from '@/components/ui/time';
import { checkWalletGrant } from '@/lib/app/operations';
import type { WalletGrant } from './grant-fields';

export function GrantStatus({ grant }: { grant: WalletGrant }): ReactNode {
  const check = perform(checkWalletGrant, { params: { id: grant.policy_id } });
  return (
    <Card
      title="Claims"
      description="Every claimed wallet is read again every five minutes."
      actions={
        <Form action={check} submit="Check now" done="Check started" variant="secondary" small />
      }
    >
      {grant.check_error && (
        <Notice tone="warn" role="status">
          The chain could not be read. {grant.check_error} Licenses stay as they are, and new claims
          are refused until it can.
        </Notice>
      )}
      <Details
        details={{
          'Licenses claimed': formatNumber(grant.licenses_claimed),
          'Of them, without the token': formatNumber(grant.licenses_without_token),
          'Last check': <Time exact value={grant.checked_at} fallback="Under way" />,
        }}
      />
      <CodeBlock label="Where holders claim">{grant.claim_url}</CodeBlock>
      <KeepFresh seconds={grant.checked_at ? 5 : 1} />
    </Card>
  );
}
