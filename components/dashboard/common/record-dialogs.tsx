// Creating, editing and deleting, worded the same way on every screen.
import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormAction } from '@/components/ui/form/outcome';
import { Card } from '@/components/ui/card';
import { humanize } from '@/components/ui/format';
import { ActionRow } from './action-row';

interface Props {
  /** In lower case: "feature". */
  noun: string;
  action: FormAction;
  children: ReactNode;
}

export function NewDialog({ noun, ...form }: Props & { variant?: 'primary' }): ReactNode {
  return (
    <FormDialog
      label={`New ${noun}`}
      submit={`Create ${noun}`}
      done={`${humanize(noun)} created`}
      {...form}
    />
  );
}

export function EditDialog({ noun, ...form }: Props): ReactNode {
  return (
    <FormDialog
      small
      label="Edit"
      title={`Edit ${noun}`}
      submit={`Save ${noun}`}
      done={`${humanize(noun)} saved`}
      {...form}
    />
  );
}

interface DeleteProps extends Omit<Props, 'children'> {
  name: string;
  /** What goes with it, or what keeps it from going. */
  consequence: string;
}

export function DeleteDialog(props: DeleteProps & { small?: boolean }): ReactNode {
  const { noun, name, consequence, ...form } = props;
  return (
    <FormDialog
      destructive
      label="Delete"
      title={`Delete ${name}?`}
      description={`${consequence} This cannot be undone.`}
      submit={`Delete ${noun}`}
      done={`${humanize(noun)} deleted`}
      {...form}
    />
  );
}

export function DeleteCard(props: DeleteProps): ReactNode {
  return (
    <Card flush>
      <ActionRow title={`Delete this ${props.noun}`} description={props.consequence}>
        <DeleteDialog {...props} />
      </ActionRow>
    </Card>
  );
}
