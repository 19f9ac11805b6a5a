import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { getFormatKeySecret } from '@/lib/app/operations';

/** Shown on request, and hidden again once another secret has taken its place. */
export function FormatSecret({
  id,
  ...words
}: {
  id: string;
  label: string;
  note: string;
}): ReactNode {
  const action = perform(getFormatKeySecret, { params: { id }, reveal: 'secret' });
  return <Form key={id} variant="secondary" submit="Show secret" action={action} secret={words} />;
}
