import type { ReactNode } from 'react';
import type { z } from 'zod';
import { NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { FieldRow } from '@/components/ui/form/layout';
import type { walletGrantSchema } from '@/lib/sales/wallets/grant-schema';
import { STANDARD_NAMES } from '@/components/shared/token-words';

export type WalletGrant = z.output<typeof walletGrantSchema>;

const STANDARDS = Object.entries(STANDARD_NAMES).map(([value, label]) => ({ value, label }));

export function GrantFields({ grant }: { grant?: WalletGrant }): ReactNode {
  return (
    <>
      <FieldRow>
        <SelectField
          name="standard"
          label="Standard"
          options={STANDARDS}
          defaultValue={grant?.standard}
        />
        <NumberField
          name="chain_id"
          label="Chain ID"
          hint="Ethereum is 1."
          defaultValue={grant?.chain_id ?? 1}
        />
      </FieldRow>
      <FieldRow>
        <TextField
          name="contract"
          label="Contract"
          placeholder="0x…"
          spellCheck={false}
          defaultValue={grant?.contract}
        />
        <TextField
          name="token_id"
          label="Token ID"
          hint="Required for ERC-1155. Without it, any token of an ERC-721 collection will do."
          defaultValue={grant?.token_id}
        />
      </FieldRow>
      <TextField
        name="rpc_url"
        label="RPC URL"
        placeholder={grant ? `${grant.rpc_host}/…` : 'https://rpc.example.com/your-key'}
        spellCheck={false}
        hint={`A node of that chain. It is stored encrypted, and never shown again.${grant ? ' Leave it empty to keep it.' : ''}`}
      />
    </>
  );
}
