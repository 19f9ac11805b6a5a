import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/form/fields';
import { humanize } from '@/components/ui/format';
import { PRESET_NAMES, PRESETS } from '@/lib/data/imports/presets/presets';
import type { StepProps } from './use-import';

const OPTIONS = [
  { value: 'none', label: 'Any other table' },
  ...PRESET_NAMES.map((value) => ({ value, label: PRESETS[value].title.replace(/^./, humanize) })),
];

/** Another preset means other columns, so the file is read again at once. */
export function PresetField({ wizard }: StepProps): ReactNode {
  const {
    file,
    choices: { columns, values, ...kept },
    result,
  } = wizard;
  const preset = result?.reading?.preset;
  return (
    <SelectField
      name="preset"
      label="Read the file as"
      hint={preset && !kept.preset ? 'Recognised by its columns.' : undefined}
      options={OPTIONS}
      defaultValue={preset ?? 'none'}
      onChange={({ target }) => file && wizard.upload(file, { ...kept, preset: target.value })}
    />
  );
}
