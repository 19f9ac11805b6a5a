import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/form/fields';
import { manages, ROLE_NAMES, ROLES, type Role } from '@/lib/vendor/team/roles';

/** The roles that `manager` may give. */
export function RoleField({ manager, value }: { manager: Role; value: Role }): ReactNode {
  const roles = ROLE_NAMES.filter((role) => manages(manager, role));
  return (
    <SelectField
      name="role"
      label="Role"
      defaultValue={value}
      options={roles.map((role) => ({ value: role, label: ROLES[role].label }))}
      hint={roles.map((role) => (
        <span key={role} className="block">
          <b className="font-medium">{ROLES[role].label}:</b> {ROLES[role].summary}
        </span>
      ))}
    />
  );
}
