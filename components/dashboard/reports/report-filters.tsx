import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll } from '@/components/dashboard/common/load';
import { productFilter } from '@/components/dashboard/common/options';
import { listProducts } from '@/lib/app/operations';

const SUMMING = [
  {
    name: 'group_by',
    label: 'Group by',
    blank: 'By feature',
    options: ['product', 'customer', 'license'].map((group) => ({
      value: `${group},feature`,
      label: `By ${group}`,
    })),
  },
  {
    name: 'bucket',
    label: 'Interval',
    blank: 'Daily',
    options: [{ value: '1h', label: 'Hourly' }],
  },
];

export async function ReportFilters(props: {
  asked: Record<string, string>;
  summed: boolean;
}): Promise<ReactNode> {
  const { asked, summed } = props;
  const products = await loadAll(listProducts);
  return (
    <Filters
      selects={[productFilter(products), ...(summed ? SUMMING : [])]}
      linked={{ customer_id: 'One customer', license_id: 'One license' }}
    >
      <input
        name="feature_code"
        aria-label="Feature code"
        placeholder="Feature code"
        autoComplete="off"
        defaultValue={asked.feature_code}
        className="control flex-1 basis-32 sm:max-w-40"
      />
      {Object.entries({ from: 'From (UTC)', to: 'To' }).map(([name, label]) => (
        <label
          key={name}
          className="flex items-center justify-between gap-2 whitespace-nowrap text-muted max-sm:w-full"
        >
          {label}
          <input
            type="date"
            name={name}
            max="9999-12-31"
            defaultValue={asked[name]}
            className="control w-44 text-ink sm:w-36"
          />
        </label>
      ))}
    </Filters>
  );
}
