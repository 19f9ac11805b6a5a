import type { ReactNode } from 'react';
import { loadAll } from '@/components/dashboard/common/load';
import { namedOptions, optionsOf } from '@/components/dashboard/common/options';
import type { Policy } from '@/components/shared/records';
import { CHANNEL_OPTIONS } from '@/components/shared/release-words';
import { CheckboxField, CheckboxGroup } from '@/components/ui/form/checkboxes';
import { ConfigField } from '@/components/ui/form/config-field';
import { MetadataField, NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { FieldRow, FormSection } from '@/components/ui/form/layout';
import { POLICY_DEFAULTS } from '@/lib/licensing/catalog/policy-defaults';
import { listFeaturesByProduct } from '@/lib/app/operations';
import { LicenseType } from '@/lib/platform/generated/enums';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

type KeyOf<Value> = {
  [Name in keyof Policy]-?: Policy[Name] extends Value ? Name : never;
}[keyof Policy];

const BINDINGS = [
  { value: 'automatic', label: 'Automatic: a new device takes a free seat' },
  { value: 'explicit', label: 'Explicit: the app has to activate' },
  { value: 'approval', label: 'Approval: staff confirm each device' },
];

interface Props {
  productId: string;
  policy?: Policy;
  /** Fields to put first. */
  children?: ReactNode;
}

export async function PolicyFields({ productId, policy, children }: Props): Promise<ReactNode> {
  const features = await loadAll(listFeaturesByProduct, { params: { id: productId } });
  const values: Partial<Policy> = policy ?? POLICY_DEFAULTS;
  const number = (name: KeyOf<number | undefined>, label: string, hint: string): ReactNode => (
    <NumberField name={name} label={label} hint={hint} defaultValue={values[name]} />
  );
  const flag = (name: KeyOf<boolean>, label: string, hint?: string): ReactNode => (
    <CheckboxField name={name} label={label} hint={hint} defaultChecked={values[name]} />
  );

  return (
    <>
      <FormSection title="Plan" description="What you sell.">
        {children}
        <FieldRow>
          <TextField name="name" label="Name" placeholder="Pro" defaultValue={values.name} />
          <TextField
            name="code"
            label="Code"
            hint="What your app sees as the plan."
            defaultValue={values.code}
          />
        </FieldRow>
        {features.length > 0 && (
          <CheckboxGroup
            name="feature_ids"
            label="Features"
            options={namedOptions(features)}
            chosen={values.feature_ids}
          />
        )}
        <ConfigField
          config={values.config}
          hint="Signed settings for your app. A license can override each."
        />
      </FormSection>

      <FormSection title="Term" description="How long a license lasts, and how gently it ends.">
        <FieldRow>
          <SelectField
            name="license_type"
            label="License type"
            options={optionsOf(Object.values(LicenseType))}
            defaultValue={values.license_type}
          />
          {number(
            'duration_days',
            'Duration in days',
            'Of each new license. Empty means no expiry.',
          )}
          {number(
            'grace_period_days',
            'Grace period in days',
            'After expiry, everything still works.',
          )}
          {number(
            'degraded_period_days',
            'Degraded period in days',
            'After grace, advanced features are off.',
          )}
          {number(
            'reminder_days',
            'Reminder in days',
            canSendMail()
              ? 'A mail before expiry. 0 sends none.'
              : 'An event before expiry, and a mail once this server can send any.',
          )}
        </FieldRow>
        {flag(
          'require_payment',
          'Require payment',
          'A license is refused while its order or subscription is unpaid, even in its grace period.',
        )}
      </FormSection>

      <FormSection title="Seats" description="Where a license may run.">
        <SelectField
          name="binding"
          label="Binding"
          options={BINDINGS}
          defaultValue={values.binding}
        />
        <FieldRow>
          {number('max_activations', 'Seats', 'Devices at once. 0 means no limit.')}
          {number(
            'max_container_instances',
            'Container limit',
            'How many of the seats containers may take. Empty means all.',
          )}
          {number(
            'max_floating_users',
            'Floating seats',
            'Shared seats that apps check out. Empty means none.',
          )}
          {number(
            'floating_timeout_minutes',
            'Lease timeout in minutes',
            'A floating seat frees itself this long after its last heartbeat.',
          )}
          {number(
            'fingerprint_match_threshold',
            'Hardware match threshold',
            'Parts that must be unchanged for a machine to be the same.',
          )}
          {number(
            'max_transfers',
            'Transfer limit',
            'Times a license can be transferred. 0 means no limit.',
          )}
        </FieldRow>
        {flag('allow_vm', 'Allow virtual machines')}
        {flag('allow_container', 'Allow containers')}
        {flag(
          'require_heartbeat',
          'Require heartbeats',
          'A silent device loses its seat after the lease timeout.',
        )}
        {flag(
          'customer_can_free_seats',
          'Customers can free seats',
          'With the key alone, in the customer portal. A customer who signs in by email always can.',
        )}
      </FormSection>

      <FormSection title="Releases" description="What a license may download.">
        <SelectField
          name="release_channel"
          label="Release channel"
          hint="Each includes the steadier ones."
          options={CHANNEL_OPTIONS}
          defaultValue={values.release_channel}
        />
        {flag(
          'keep_releases_after_expiry',
          'Keep releases after expiry',
          'An expired license still downloads what came out before it expired.',
        )}
      </FormSection>

      <FormSection title="Domains" description="For software that runs on a website.">
        <FieldRow>
          {number(
            'max_domains',
            'Customer domains',
            'How many a customer may list in the portal. 0 leaves them to staff.',
          )}
        </FieldRow>
        {flag(
          'require_domain',
          'Require a domain',
          'Refuses every license of this policy that has none, until one is listed.',
        )}
        {flag('allow_localhost', 'Localhost is free', 'A locked license also runs on localhost.')}
      </FormSection>

      <FormSection
        title="Checks and files"
        description="How often apps ask, and what holds when they cannot."
      >
        <FieldRow>
          {number(
            'validation_interval_minutes',
            'Check interval in minutes',
            'How soon an app notices a suspension.',
          )}
          {number(
            'offline_grace_days',
            'Offline grace in days',
            'How long an app runs while it cannot reach Licet.',
          )}
          {number(
            'file_lifetime_days',
            'File lifetime in days',
            'Empty lets a file last as long as its license.',
          )}
        </FieldRow>
        {flag('allow_offline_activation', 'Allow offline activation')}
        {flag(
          'allow_unbound_files',
          'Allow files that work on any device',
          'Otherwise customers get only files bound to one device.',
        )}
        <MetadataField metadata={values.metadata} />
      </FormSection>
    </>
  );
}
