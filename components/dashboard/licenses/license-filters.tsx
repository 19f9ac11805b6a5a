import type { ReactNode } from 'react';
import { Filters } from '@/components/dashboard/common/filters';
import { loadAll } from '@/components/dashboard/common/load';
import { namedOptions, productFilter, statusFilter } from '@/components/dashboard/common/options';
import { listPolicies, listProducts } from '@/lib/app/operations';
import type { ExpiryPreset } from '@/lib/licensing/licenses/license-filters';
import { DETAILED_STATUSES } from '@/lib/licensing/model/status';

const EXPIRIES: Record<ExpiryPreset, string> = {
  next_7_days: 'Ends in 7 days',
  next_30_days: 'Ends in 30 days',
  next_90_days: 'Ends in 90 days',
  last_7_days: 'Ended in last 7 days',
  last_30_days: 'Ended in last 30 days',
  last_90_days: 'Ended in last 90 days',
  never: 'Never expires',
};

const DATES = {
  expires_from: 'Expires from',
  expires_to: 'Expires until',
  created_from: 'Issued from',
  created_to: 'Issued until',
};

const OUTCOMES = { changed: 'Changed', skipped: 'Left unchanged', waiting: 'Waiting' };

const asOptions = (labels: Record<string, string>): { value: string; label: string }[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

function DateFilters({ asked }: { asked: Record<string, string> }): ReactNode {
  return (
    <details open={Object.keys(DATES).some((name) => asked[name])} className="basis-full">
      <summary className="w-fit cursor-pointer rounded-xs py-1 text-xs text-muted">
        Exact dates, in UTC
      </summary>
      <div className="mt-1 flex flex-wrap gap-2">
        {Object.entries(DATES).map(([name, label]) => (
          <label
            key={name}
            className="flex min-w-0 flex-1 basis-32 flex-col gap-1 text-xs text-muted sm:max-w-52"
          >
            {label}
            <input
              type="date"
              name={name}
              max="9999-12-31"
              defaultValue={asked[name]}
              className="control text-ink"
            />
          </label>
        ))}
      </div>
    </details>
  );
}

export async function LicenseFilters({
  asked,
}: {
  asked: Record<string, string>;
}): Promise<ReactNode> {
  const [products, policies] = await Promise.all([loadAll(listProducts), loadAll(listPolicies)]);
  const ofProduct = policies.filter(
    ({ id, product_id }) => product_id === asked.product_id || id === asked.policy_id,
  );
  return (
    <Filters
      search="Search by key, name, host or order"
      selects={[
        { ...statusFilter(DETAILED_STATUSES), name: 'detailed_status' },
        productFilter(products),
        {
          name: 'policy_id',
          label: 'Policy',
          blank: 'All policies',
          options: namedOptions(products.length > 1 ? ofProduct : policies),
          dependsOn: 'product_id',
        },
        { name: 'expires', label: 'Expiry', blank: 'Any expiry', options: asOptions(EXPIRIES) },
        {
          name: 'bulk_outcome',
          label: 'Outcome',
          blank: 'Any outcome',
          options: asked.bulk_change_id ? asOptions(OUTCOMES) : [],
          dependsOn: 'bulk_change_id',
        },
      ]}
      linked={{
        status: 'One status',
        customer_id: 'One customer',
        order_id: 'One order',
        subscription_id: 'One subscription',
        bulk_change_id: 'One bulk change',
        expires_before: 'Expiring soon',
        expires_after: 'Expiring later',
      }}
      more={<DateFilters asked={asked} />}
    />
  );
}
