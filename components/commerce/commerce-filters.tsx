import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/filters';
import { optionsOf } from '@/components/dashboard/options';

export function CommerceFilters({ statuses }: { statuses: string[] }): ReactNode {
  return (
    <Filters
      search="Find by external ID"
      selects={[
        {
          name: 'status',
          label: 'Filter by status',
          blank: 'Any status',
          options: optionsOf(statuses),
        },
      ]}
    />
  );
}
