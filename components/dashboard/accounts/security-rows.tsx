import type { ReactNode } from 'react';
import { ActionRow } from '@/components/dashboard/common/action-row';
import { TextField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { CodeBlock } from '@/components/ui/code';
import { proposeSecret } from '@/lib/vendor/accounts/two-factor';
import type { User } from '@/lib/platform/generated/client';
import { CurrentPasswordField, NewPasswordField } from '@/components/shared/account-fields';
import { QrCode } from './qr-code';
import {
  disableTwoFactor,
  enableTwoFactor,
  renewRecoveryCodes,
  savePassword,
} from './security-actions';

const RECOVERY_CODES = {
  label: 'Recovery codes',
  note: 'Keep these somewhere safe: they are shown only now. Each signs you in once without the app.',
};

export function PasswordRow(): ReactNode {
  return (
    <ActionRow title="Password" description="Changing it signs you out everywhere.">
      <FormDialog label="Change password" action={savePassword}>
        <CurrentPasswordField />
        <NewPasswordField label="New password" />
      </FormDialog>
    </ActionRow>
  );
}

function EnrolmentFields({ email }: { email: string }): ReactNode {
  const { secret, uri } = proposeSecret(email);
  return (
    <>
      <p className="text-muted">Scan this with an authenticator app, or type in the set-up key.</p>
      <QrCode text={uri} label="The set-up key as a QR code" />
      <CodeBlock label="Set-up key">{secret}</CodeBlock>
      <input type="hidden" name="secret" value={secret} />
      <TextField name="code" label="Code" inputMode="numeric" autoComplete="one-time-code" />
    </>
  );
}

export function TwoFactorRows({ user }: { user: User }): ReactNode {
  const isOn = user.sealed_totp_secret !== null;
  const state = isOn
    ? `On. Recovery codes left: ${user.recovery_code_hashes.length}.`
    : 'Off. When it is on, signing in also takes a code from an app.';
  return (
    <ActionRow title="Two-factor sign-in" description={state}>
      <div className="flex flex-wrap justify-end gap-2">
        {/* One dialog for both, so that it stays open to show the codes when `isOn` changes. */}
        <FormDialog
          label={isOn ? 'New recovery codes' : 'Turn on'}
          title="Two-factor sign-in"
          action={isOn ? renewRecoveryCodes : enableTwoFactor}
          secret={RECOVERY_CODES}
        >
          {!isOn && <EnrolmentFields email={user.email} />}
          <CurrentPasswordField />
        </FormDialog>
        {isOn && (
          <FormDialog
            destructive
            label="Turn off"
            title="Turn off two-factor sign-in?"
            done="Two-factor sign-in is off"
            action={disableTwoFactor}
          >
            <CurrentPasswordField />
          </FormDialog>
        )}
      </div>
    </ActionRow>
  );
}
