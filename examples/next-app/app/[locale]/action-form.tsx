'use client';

import { useActionState, type ReactNode } from 'react';

interface ActionFormProps {
  action: (last: string, form: FormData) => Promise<string>;
  label: string;
  children?: ReactNode;
}

export function ActionForm({ action, label, children }: ActionFormProps): ReactNode {
  const [result, submit] = useActionState(action, '');
  return (
    <form action={submit}>
      {children} <button>{label}</button> <output>{result}</output>
    </form>
  );
}
