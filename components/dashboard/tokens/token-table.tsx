import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import type { ApiToken } from '@/components/shared/records';
import type { Option } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Named } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { CredentialsField } from './credentials-field';
import { makerName } from './maker-name';
import { revokeToken } from './revoke-token';

function statusOf(token: ApiToken): string {
  if (token.is_active) return 'active';
  return token.revoked_at ? 'revoked' : 'expired';
}

function Access({ token, products }: { token: ApiToken; products: Option[] }): ReactNode {
  const names = token.product_ids.map(
    (id) => products.find(({ value }) => value === id)?.label ?? 'a deleted product',
  );
  return (
    <>
      {token.scopes.join(', ')}
      {names.length > 0 && <Detail>Only {names.join(', ')}</Detail>}
      {token.allowed_cidrs.length > 0 && <Detail>From {token.allowed_cidrs.join(', ')}</Detail>}
    </>
  );
}

export function TokenTable(props: { listing: Listing<ApiToken>; products: Option[] }): ReactNode {
  return (
    <PagedTable
      label="API tokens"
      listing={props.listing}
      columns={[
        {
          header: 'Name',
          cell: (token) => <Named name={token.name} detail={`${token.key_prefix}…`} />,
        },
        { header: 'Status', cell: (token) => <StatusBadge status={statusOf(token)} /> },
        {
          header: 'Access',
          secondary: true,
          cell: (token) => <Access token={token} products={props.products} />,
        },
        { header: 'Made by', secondary: true, cell: makerName },
        {
          header: 'Expires',
          secondary: true,
          cell: (token) => <Time value={token.expires_at} fallback="Never" />,
        },
        {
          header: 'Last used',
          secondary: true,
          cell: (token) => <Time value={token.last_used_at} fallback="Never" />,
        },
      ]}
      actions={({ id, name, is_active }) =>
        is_active && (
          <FormDialog
            small
            destructive
            label="Revoke"
            title={`Revoke ${name}?`}
            description="Whatever uses this token is refused from now on. This cannot be undone."
            submit="Revoke token"
            done="Token revoked"
            action={revokeToken.bind(null, id)}
          >
            <CredentialsField makerId={id} label="Also end what was made with it" />
          </FormDialog>
        )
      }
      empty={
        <EmptyState title="No API tokens yet">
          Create one to issue licenses from your shop or billing system.
        </EmptyState>
      }
    />
  );
}
