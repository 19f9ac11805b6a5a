import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { findOne, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { GrantFields } from '@/components/dashboard/wallets/grant-fields';
import { GrantStatus } from '@/components/dashboard/wallets/grant-status';
import { deleteWalletGrant, getPolicy, getWalletGrant, setWalletGrant } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'Wallet grant' };

const CONSEQUENCE =
  'Nobody can claim any more. Claimed licenses stay as they are, wherever the token goes.';

export default async function WalletGrantPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const policy = await loadOne(getPolicy, params.id);
  const grant = await findOne(getWalletGrant, policy.id);
  const licenses = `/dashboard/licenses?product_id=${policy.product_id}&policy_id=${policy.id}`;
  return (
    <>
      <PageHeader
        parent={{ href: `/dashboard/policies/${policy.id}`, label: policy.name }}
        title="Wallet grant"
        description="Whoever holds the token claims a license in the customer portal. It ends when the token moves."
        actions={grant && <ButtonLink href={licenses}>View licenses</ButtonLink>}
      />
      {grant && <GrantStatus grant={grant} />}
      <Card
        title="Token"
        description={grant && 'A change applies at once to the licenses that have been claimed.'}
      >
        {/* The key empties the form once the grant is made or removed. */}
        <Form
          key={grant?.created_at}
          action={perform(setWalletGrant, { params })}
          submit="Save grant"
          done="Grant saved"
        >
          <GrantFields grant={grant} />
        </Form>
      </Card>
      {grant && (
        <Card flush>
          <ActionRow title="Remove this grant" description={CONSEQUENCE}>
            <FormDialog
              destructive
              label="Remove"
              title="Remove this grant?"
              description={CONSEQUENCE}
              submit="Remove grant"
              done="Grant removed"
              action={perform(deleteWalletGrant, { params })}
            />
          </ActionRow>
        </Card>
      )}
    </>
  );
}
