import type { ReactNode } from 'react';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { perform } from '@/components/dashboard/common/perform';
import type { License } from '@/components/shared/records';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { replaceLicenseKey, revokeLicense, transferLicense } from '@/lib/app/operations';
import { TransferDialog } from './transfer-dialog';
import { licenseName } from '@/components/shared/license-words';

/** The rare and weighty actions on a license. */
export function ManageLicense({ license }: { license: License }): ReactNode {
  const params = { id: license.id };
  return (
    <Card flush>
      <ActionRow title="Transfer" description="Hand the license to a new owner.">
        <TransferDialog license={license} />
      </ActionRow>
      <ActionRow title="Move to new machines" description="The owner and the key stay.">
        <FormDialog
          label="Free every seat"
          title="Free every seat?"
          description="Each device has to activate again, but license files that are out stay valid until they end. This counts as a transfer where the policy limits them."
          done="Seats freed"
          action={perform(transferLicense, { params, body: { reset_devices: true } })}
        />
      </ActionRow>
      <ActionRow
        title="Replace the key"
        description="For a key that has leaked. Devices and history stay."
      >
        <FormDialog
          destructive
          label="Replace key"
          title="Replace the key"
          description="The old key is refused for good, so every app of this customer needs the new one."
          action={perform(replaceLicenseKey, { params, reveal: 'license_key' })}
          secret={{ label: 'New license key', note: 'Send this key to the customer.' }}
        />
      </ActionRow>
      <ActionRow title="Revoke" description="End the license for good, and keep its record.">
        <FormDialog
          destructive
          label="Revoke"
          title={`Revoke ${licenseName(license)}?`}
          description="Apps are refused and every seat is freed, but license files that are out stay valid until they end. This cannot be undone: to pause a license, suspend it."
          submit="Revoke license"
          done="License revoked"
          action={perform(revokeLicense, { params })}
        />
      </ActionRow>
    </Card>
  );
}
