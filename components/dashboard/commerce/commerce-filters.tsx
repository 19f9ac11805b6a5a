import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { statusFilter } from '@/components/dashboard/common/options';

export function CommerceFilters({ statuses }: { statuses: string[] }): ReactNode {
  return (
    <Filters
      search="Find by external ID"
      selects={[{ ...statusFilter(statuses), label: 'Filter by status' }]}
    />
  );
}
