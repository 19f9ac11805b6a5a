'use client';

import { CONTENT_LIMITS, MIB } from '@licet/sdk/content';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Field } from '@/components/ui/form/field';
import { TextArea } from '@/components/ui/form/fields';
import { FileInput } from '@/components/ui/form/file-input';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { Outcome } from '@/components/ui/form/outcome';
import type { DialogProps } from '@/components/ui/dialog';
import { sendContent, type Target } from './send-content';

interface Props extends DialogProps {
  target: Target;
  submit?: string;
  done: string;
}

/** Asks for a file or a snippet, above whatever other fields it is given. */
export function UploadDialog(props: Props): ReactNode {
  const { target, children, ...dialog } = props;
  const router = useRouter();

  async function run(data: FormData): Promise<Outcome> {
    const outcome = await sendContent(target, data);
    if (!outcome.error && !outcome.fields) router.refresh();
    return outcome;
  }

  return (
    <FormDialog action={{ run, scope: 'product:write' }} {...dialog}>
      <Field
        name="file"
        label="File"
        hint={`Any kind, up to ${CONTENT_LIMITS.itemBytes / MIB} MiB.`}
      >
        {(control) => <FileInput {...control} name="file" />}
      </Field>
      <TextArea name="text" label="Or a snippet" hint="Kept as typed, in UTF-8." />
      {children}
    </FormDialog>
  );
}
