import type { ReactNode } from 'react';
import { Code } from '@/components/ui/code';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormAction } from '@/components/ui/form/outcome';
import { FileTextField } from './file-text-field';

interface Props {
  /** The product's code. */
  product: string;
  action: FormAction;
}

/** A product's code may be any line of text, and this goes into a shell. */
const asWord = (text: string): string =>
  /^\w[\w.-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** Where staff or a customer hand in what a machine with no network has written. */
export function ExchangeDialog({ product, action }: Props): ReactNode {
  return (
    <FormDialog
      small
      label="Offline activation"
      description="For a machine with no network."
      submit="Upload"
      done="File accepted"
      action={action}
    >
      <ol className="flex list-decimal flex-col gap-1.5 pl-5 wrap-anywhere">
        <li>
          On that machine, save an activation request from the software. If it has no screen for
          that, run <Code>licet-license request --product {asWord(product)}</Code> there.
        </li>
        <li>Upload the request here. It takes a seat, and a file for the machine downloads.</li>
        <li>
          To free the seat later, deactivate in the software or run{' '}
          <Code>licet-license deactivate</Code> with that file, and upload the deactivation file
          here.
        </li>
      </ol>
      <FileTextField />
    </FormDialog>
  );
}
