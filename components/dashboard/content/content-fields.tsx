import { CONTENT_MODES } from '@licet/sdk/content';
import type { ReactNode } from 'react';
import { namedOptions, optionsOf } from '@/components/dashboard/common/options';
import type { Content, Feature } from '@/components/shared/records';
import { SelectField, TextField } from '@/components/ui/form/fields';

export function ContentFields(props: { features: Feature[]; content?: Content }): ReactNode {
  const { features, content } = props;
  return (
    <>
      <TextField
        name="path"
        label="Path"
        hint={`Where it goes in the app's folder.${content ? '' : " By default, the file's name."}`}
        placeholder="config/app.json"
        defaultValue={content?.path}
      />
      <TextField
        name="name"
        label="Name"
        hint={content ? undefined : 'By default, the path.'}
        defaultValue={content?.name}
      />
      <SelectField
        name="mode"
        label="Mode"
        hint="Whether it is the whole file, or is added at its end or its start."
        options={optionsOf(CONTENT_MODES)}
        defaultValue={content?.mode}
      />
      <SelectField
        name="feature_id"
        label="Feature"
        hint="Only licenses with this feature receive it."
        blank="None: every valid license"
        options={namedOptions(features)}
        defaultValue={content?.feature_id}
      />
    </>
  );
}
