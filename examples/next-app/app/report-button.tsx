'use client';

import { useActionState, type ReactNode } from 'react';
import { makeReport } from './make-report';

export function ReportButton(): ReactNode {
  const [result, action] = useActionState(makeReport, '');
  return (
    <form action={action}>
      <button>Make a report</button> <output>{result}</output>
    </form>
  );
}
