import type { Customer } from '@/components/shared/records';
import type { Option } from '@/components/ui/form/fields';

export function customerOption({ id, name, email }: Customer): Option {
  return { value: id, label: email ? `${name} (${email})` : name };
}
