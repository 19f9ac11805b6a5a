import type { Option } from '@/components/form/fields';
import { humanize } from '@/components/ui/format';

export function optionsOf(values: readonly string[]): Option[] {
  return values.map((value) => ({ value, label: humanize(value) }));
}

export function namedOptions(records: { id: string; name: string }[]): Option[] {
  return records
    .map(({ id, name }) => ({ value: id, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
