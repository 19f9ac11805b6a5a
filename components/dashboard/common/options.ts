import type { Option } from '@/components/ui/form/fields';
import { humanize } from '@/components/ui/format';
import type { SelectFilter } from './filters';

export function optionsOf(values: readonly string[]): Option[] {
  return values.map((value) => ({ value, label: humanize(value) }));
}

export function namedOptions(records: { id: string; name: string }[]): Option[] {
  return records
    .map(({ id, name }) => ({ value: id, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

export function statusFilter(statuses: readonly string[]): SelectFilter {
  return { name: 'status', label: 'Status', blank: 'Any status', options: optionsOf(statuses) };
}

export function productFilter(products: { id: string; name: string }[]): SelectFilter {
  return {
    name: 'product_id',
    label: 'Product',
    blank: 'All products',
    options: namedOptions(products),
  };
}
