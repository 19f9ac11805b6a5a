import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormAction } from '@/components/ui/form/outcome';
import { FileTextField } from './file-text-field';

/** Where staff or a customer hand in what a machine with no network has written. */
export function ExchangeDialog({ action }: { action: FormAction }): ReactNode {
  return (
    <FormDialog
      small
      label="Offline activation"
      description="For a machine with no network. Its activation request takes a seat, and a file for it downloads. Its deactivation file frees the seat again."
      submit="Upload"
      done="File accepted"
      action={action}
    >
      <FileTextField />
    </FormDialog>
  );
}
