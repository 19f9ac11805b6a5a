import { cache, type ReactNode } from 'react';
import { CheckboxGroup } from '@/components/ui/form/checkboxes';
import { hasScope } from '@/lib/api/scopes';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { listCredentials, madeBy } from '@/lib/vendor/team/credentials';

const loadCredentials = cache(async () => {
  const staff = await requireStaff();
  return hasScope(staff.scopes, 'admin') ? listCredentials(staff) : [];
});

/** Those that the field listed, and that were unticked. */
export function keptCredentials(data: FormData): string[] {
  const ended = data.getAll('end');
  return data
    .getAll('listed')
    .filter((id) => !ended.includes(id))
    .map(String);
}

/** What a member or a token has made, each ticked to end with its maker. */
export async function CredentialsField(props: {
  makerId: string;
  label: string;
}): Promise<ReactNode> {
  const made = madeBy(await loadCredentials(), props.makerId);
  if (made.length === 0) return null;
  return (
    <>
      {made.map(({ id }) => (
        <input key={id} type="hidden" name="listed" value={id} />
      ))}
      <CheckboxGroup
        name="end"
        label={props.label}
        hint="Tokens are revoked for good, and webhooks are turned off. Untick what your systems still need."
        options={made.map(({ id, kind, name }) => ({ value: id, label: `${name} (${kind})` }))}
        chosen={made.map(({ id }) => id)}
      />
    </>
  );
}
