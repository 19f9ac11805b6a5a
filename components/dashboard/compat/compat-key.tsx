import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { FormatKey } from '@/components/shared/records';
import { TextArea } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { FormatSecret } from '@/components/dashboard/signing/format-secret';
import { CodeBlock } from '@/components/ui/code';
import { rawPublicKey } from '@/lib/compat/licenseseat/signing-key';
import type { KeyedCompatApi } from '@/lib/vendor/signing/format-keys';
import { createFormatKey } from '@/lib/app/operations';

const KINDS: Record<KeyedCompatApi, { noun: string; label: string; form: string }> = {
  tablepro: { noun: 'key', label: 'Private key', form: 'RSA-2048, as PEM or a JWK.' },
  licenseseat: { noun: 'key', label: 'Private key', form: 'Ed25519, as PEM or a JWK.' },
  devpayr: { noun: 'secret', label: 'Secret', form: 'Any text.' },
};

export function ReplaceKeyDialog(props: {
  productId: string;
  compatApi: KeyedCompatApi;
}): ReactNode {
  const { productId: id, compatApi: format } = props;
  const { noun, label, form } = KINDS[format];
  return (
    <FormDialog
      small
      label={`Replace ${noun}`}
      title={`Replace the ${format} ${noun}?`}
      description={`Apps that hold the present ${noun} will refuse what they get from then on. This cannot be undone.`}
      done={`The ${noun} was replaced`}
      action={perform(createFormatKey, { params: { id }, body: { format, replace: true } })}
    >
      <TextArea
        name="private_key"
        label={label}
        hint={`The one that your apps already use. ${form} Leave it empty for a new one.`}
      />
    </FormDialog>
  );
}

/** The key in the form that the compatibility API's clients take. */
export function CompatKey({ id, format, public_key }: FormatKey): ReactNode {
  if (!public_key) {
    return (
      <FormatSecret
        id={id}
        label="Content secret"
        note="Whoever has this secret can read and forge injectables."
      />
    );
  }
  if (format !== 'licenseseat') return <CodeBlock label="Public key">{public_key}</CodeBlock>;
  return (
    <div className="grid gap-4 md:grid-cols-2">
      <CodeBlock label="Public key">{rawPublicKey(public_key)}</CodeBlock>
      <CodeBlock label="Key id">{id}</CodeBlock>
    </div>
  );
}
