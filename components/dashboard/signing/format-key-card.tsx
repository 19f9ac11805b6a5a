import type { OtherFormat } from '@licet/sdk/formats/writing';
import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteDialog } from '@/components/dashboard/common/record-dialogs';
import { TextArea } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { createFormatKey, deleteFormatKey } from '@/lib/app/operations';
import { FormatSecret } from './format-secret';

const ABOUT: Record<OtherFormat, string> = {
  'device-token': 'One line, bound to a MAC address and signed with ECDSA P-256.',
  'smc-pem': 'Bound to a MAC address and encrypted under a shared secret.',
  'signed-json': 'JSON with plan, features and limits, signed with Ed25519.',
  'rsa-json': 'JSON with the license key and status, signed with RSA.',
};

interface Props {
  productId: string;
  format: OtherFormat;
  kept?: { id: string; public_key?: string };
}

function KeptKey({ id, public_key }: NonNullable<Props['kept']>): ReactNode {
  if (public_key) return <CodeBlock label="Public key">{public_key}</CodeBlock>;
  return <FormatSecret id={id} label="Secret" note="Whoever has this secret can make licenses." />;
}

export function FormatKeyCard({ productId, format, kept }: Props): ReactNode {
  const actions = kept ? (
    <DeleteDialog
      small
      noun="key"
      name={`the ${format} key`}
      consequence="Apps that trust it will not accept files signed with the next one."
      action={perform(deleteFormatKey, { params: { id: kept.id } })}
    />
  ) : (
    <FormDialog
      small
      label="Add key"
      title={`Add a key for ${format}`}
      done="Key added"
      action={perform(createFormatKey, { params: { id: productId }, body: { format } })}
    >
      <TextArea
        name="private_key"
        label={format === 'smc-pem' ? 'Secret' : 'Private key'}
        hint="The one that your apps already trust. Leave it empty for a new one."
      />
    </FormDialog>
  );
  return (
    <Card title={format} description={ABOUT[format]} actions={actions}>
      {kept ? (
        <KeptKey {...kept} />
      ) : (
        <p className="text-muted">No key yet. The first export makes one.</p>
      )}
    </Card>
  );
}
