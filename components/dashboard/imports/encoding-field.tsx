import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/form/fields';

const ENCODINGS = Object.entries({
  'utf-8': 'Unicode',
  'windows-1252': 'Western European',
  macintosh: 'Western European, Mac',
  cp850: 'Western European, DOS',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  shift_jis: 'Japanese',
  gbk: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
}).map(([value, script]) => ({ value, label: `${script} (${value})` }));

export function EncodingField({ chosen }: { chosen?: string }): ReactNode {
  return (
    <SelectField
      name="encoding"
      label="Encoding"
      hint="The preview shows whether names come out right."
      blank="Work it out"
      options={ENCODINGS}
      defaultValue={chosen}
    />
  );
}
