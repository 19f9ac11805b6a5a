import type { ReactNode } from 'react';
import { loadAll } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import type { Version } from '@/components/shared/records';
import { CHANNEL_OPTIONS } from '@/components/shared/release-words';
import { CheckboxGroup } from '@/components/ui/form/checkboxes';
import {
  DateField,
  MetadataField,
  SelectField,
  TextArea,
  TextField,
} from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';
import { listFeaturesByProduct } from '@/lib/app/operations';

const STATUSES = [
  { value: 'published', label: 'Published now' },
  { value: 'draft', label: 'Draft: add its files first' },
];

export async function VersionFields({
  productId,
  version,
}: {
  productId: string;
  version?: Version;
}): Promise<ReactNode> {
  const features = await loadAll(listFeaturesByProduct, { params: { id: productId } });
  return (
    <>
      <TextField
        name="version"
        label="Version"
        placeholder="2.1.0"
        defaultValue={version?.version}
      />
      {!version && <SelectField name="status" label="Status" options={STATUSES} />}
      <DateField
        name="released_at"
        label="Released"
        hint={
          (!version || version.status === 'draft') &&
          'Unless you set it, the day that it is published.'
        }
        defaultValue={version?.released_at}
      />
      <TextArea name="notes" label="Notes" hint="In Markdown." defaultValue={version?.notes} />
      <MoreFields>
        <SelectField
          name="channel"
          label="Channel"
          options={CHANNEL_OPTIONS}
          blank={version ? undefined : 'As its number says'}
          defaultValue={version?.channel}
        />
        {features.length > 0 && (
          <CheckboxGroup
            name="feature_ids"
            label="Features that it needs"
            options={namedOptions(features)}
            chosen={version?.feature_ids}
          />
        )}
        <MetadataField metadata={version?.metadata} />
      </MoreFields>
    </>
  );
}
