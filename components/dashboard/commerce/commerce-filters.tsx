import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/filters';
import { statusFilter } from '@/components/dashboard/options';

export function CommerceFilters({ statuses }: { statuses: string[] }): ReactNode {
  return (
    <Filters
      search="Find by external ID"
      selects={[{ ...statusFilter(statuses), label: 'Filter by status' }]}
    />
  );
}
