import { FORMAT_NAMES } from '@licet/sdk/formats/writing';
import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { License } from '@/components/shared/records';
import { DateField, NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { FieldRow } from '@/components/ui/form/layout';
import { isRenewable } from '@/lib/licensing/model/renewable';
import {
  checkoutLicenseFile,
  reinstateLicense,
  renewLicense,
  suspendLicense,
} from '@/lib/app/operations';
import { licenseName } from '@/components/shared/license-words';

/** The everyday actions, which stand above every tab of a license. */
export function LicenseActions({ license }: { license: License }): ReactNode {
  const params = { id: license.id };
  if (license.status === 'revoked') return null;
  return (
    <>
      {license.status === 'suspended' && (
        <FormDialog
          variant="primary"
          label="Reinstate"
          title={`Reinstate ${licenseName(license)}?`}
          description={
            license.suspended_by.length > 1
              ? "This ends one suspension, the staff's first. The other stays."
              : 'Apps work again from their next check.'
          }
          submit="Reinstate license"
          done="License reinstated"
          action={perform(reinstateLicense, { params })}
        />
      )}
      {(license.status !== 'suspended' ||
        (!license.suspended_by.includes('staff') && license.suspended_by.length > 0)) && (
        <FormDialog
          destructive
          label="Suspend"
          title={`Suspend ${licenseName(license)}?`}
          description="Apps are refused from their next check until you reinstate it. Devices keep their seats, and license files that are out stay valid."
          submit="Suspend license"
          done="License suspended"
          action={perform(suspendLicense, { params })}
        />
      )}
      {isRenewable(license.license_type, license.expires_at) && (
        <FormDialog
          label="Renew"
          title="Renew license"
          description="Give a number of days, or a new expiry."
          submit="Renew license"
          done="License renewed"
          action={perform(renewLicense, { params })}
        >
          <FieldRow>
            <NumberField
              name="extend_by_days"
              label="Extend by days"
              hint="From the expiry, or from now if that has passed."
            />
            <DateField name="expires_at" label="New expiry" hint="At the end of that day." />
          </FieldRow>
        </FormDialog>
      )}
      <FormDialog
        label="Export file"
        title="Export the license file"
        description="A signed file that apps verify with no network. It cannot be recalled once sent."
        submit="Download"
        action={perform(checkoutLicenseFile, { params, download: true })}
      >
        <SelectField
          name="format"
          label="Format"
          options={FORMAT_NAMES.map((value) => ({ value, label: value }))}
          hint="The others are for apps built on another vendor's format."
        />
        <TextField
          name="fingerprint"
          label="Fingerprint"
          hint="Optional: binds the file to one machine. For device-token and smc-pem, its MAC address."
        />
      </FormDialog>
    </>
  );
}
