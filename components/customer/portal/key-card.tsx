import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import type { Overview } from '@/lib/sales/portal/read-overview';
import { replaceKey } from './actions';

export function KeyCard({ overview: { license, key, may } }: { overview: Overview }): ReactNode {
  if (!key) return null;
  const replace = may.replaceKey && (
    <FormDialog
      destructive
      small
      label="Replace key"
      title="Replace this key?"
      description="Do this if the key has leaked. The old one stops working at once, and you enter the new one on each of your devices. They keep their seats, so free any that you do not know. This cannot be undone."
      done="Key replaced"
      action={replaceKey.bind(null, license.id)}
    />
  );
  return (
    <Card title="Key" description="Enter it in the software." actions={replace}>
      <CodeBlock label="License key">{key}</CodeBlock>
    </Card>
  );
}
