import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { SigningKey } from '@/components/shared/records';
import { TextArea } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import {
  importSigningKey,
  markSigningKeyCompromised,
  rotateSigningKey,
} from '@/lib/app/operations';

const AFTER_ROTATION =
  'Files that are out keep working, and apps on the Licet SDK follow by themselves. Other clients must fetch the new key.';

export function RotateKeyDialog(): ReactNode {
  return (
    <FormDialog
      variant="primary"
      label="Rotate key"
      title="Sign with a new key?"
      description={`${AFTER_ROTATION} This cannot be undone.`}
      done="Key rotated"
      action={perform(rotateSigningKey)}
    />
  );
}

export function ImportKeyDialog(): ReactNode {
  return (
    <FormDialog
      label="Import key"
      title="Sign with a key of your own"
      description={`It becomes the active key. ${AFTER_ROTATION}`}
      done="Key imported"
      action={perform(importSigningKey)}
    >
      <TextArea
        name="private_key"
        label="Private key"
        hint="Ed25519, as PEM, a JWK, or its seed in base64 or hex."
      />
    </FormDialog>
  );
}

export function CompromiseDialog({ id, status }: SigningKey): ReactNode {
  const replaced = status === 'active' ? 'A new key takes over at once. ' : '';
  return (
    <FormDialog
      small
      destructive
      label="Mark compromised"
      title="Has this key leaked?"
      description={`${replaced}Apps that are already out go on trusting the leaked key. Ship a release with the new snippet from the product's page, and give customers new files: that release refuses whatever this key signed. This cannot be undone.`}
      done="Key marked compromised"
      action={perform(markSigningKeyCompromised, { params: { id } })}
    />
  );
}
