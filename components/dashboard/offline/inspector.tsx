'use client';

import { useState, type ReactNode } from 'react';
import type { Inspection } from '@/components/shared/records';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import type { Outcome } from '@/components/ui/form/outcome';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { FileTextField } from '@/components/shared/file-text-field';
import { inspect } from './inspect-action';

function Findings({
  format,
  kind,
  genuine,
  valid,
  code,
  message,
  contents,
  bound_to,
  license_id,
}: Inspection): ReactNode {
  return (
    <Card
      title="Findings"
      description={[format && `Format: ${format}`, kind && `Kind: ${kind}`, `Code: ${code}`]
        .filter(Boolean)
        .join(' · ')}
    >
      <Notice tone={valid ? 'good' : 'bad'} role="alert">
        {message}
      </Notice>
      {license_id && (
        <Link href={`/dashboard/licenses/${license_id}`} className="link w-fit">
          Open its license, which may have changed since the file was made
        </Link>
      )}
      {bound_to && <CodeBlock label="Bound to">{bound_to}</CodeBlock>}
      {contents && (
        <CodeBlock label={genuine ? 'Contents' : 'Contents, not verified'}>{contents}</CodeBlock>
      )}
    </Card>
  );
}

export function Inspector(): ReactNode {
  const [findings, setFindings] = useState<Inspection>();

  async function action(data: FormData): Promise<Outcome> {
    const { inspection, ...outcome } = await inspect(data);
    setFindings(inspection);
    return outcome;
  }

  return (
    <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-2">
      <Card>
        <Form action={action} submit="Inspect">
          <FileTextField />
          <TextField
            name="fingerprint"
            label="Fingerprint"
            hint="Optional: the machine that the file should work on."
          />
        </Form>
      </Card>
      {findings && <Findings {...findings} />}
    </div>
  );
}
