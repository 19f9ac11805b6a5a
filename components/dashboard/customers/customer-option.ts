import type { Customer } from '@/components/dashboard/records';
import type { Option } from '@/components/form/fields';

export function customerOption({ id, name, email }: Customer): Option {
  return { value: id, label: email ? `${name} (${email})` : name };
}
