import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { NumberField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { amountOf, rhythmOf } from '@/components/shared/price-words';
import { countOf } from '@/components/ui/format';
import type { Offer } from '@/lib/sales/stripe/store';
import { buy } from './actions';

function benefitsOf({ policy, interval, trial_days }: Offer): string[] {
  const { max_activations: seats, duration_days, features } = policy;
  return [
    seats > 0 ? countOf(seats, 'device') : 'Any number of devices',
    !interval && (duration_days ? `Lasts ${countOf(duration_days, 'day')}` : 'Never expires'),
    trial_days && `${countOf(trial_days, 'day')} free`,
    ...features.map(({ feature }) => feature.name).sort(),
  ].filter((benefit) => typeof benefit === 'string');
}

export function OfferCard({ slug, offer }: { slug: string; offer: Offer }): ReactNode {
  const { id, policy, trial_days } = offer;
  return (
    <li className="flex min-w-0 flex-col gap-4 rounded-lg border bg-surface p-5 shadow-xs wrap-anywhere">
      <header>
        <h2 className="font-semibold">
          {policy.product.name} {policy.name}
        </h2>
        <p className="mt-2 text-muted">
          <span className="text-2xl font-semibold tracking-tight text-ink">{amountOf(offer)}</span>{' '}
          {rhythmOf(offer)}
        </p>
      </header>
      <ul className="flex flex-1 flex-col gap-1.5">
        {benefitsOf(offer).map((benefit, index) => (
          <li key={index} className="flex gap-2">
            <Check aria-hidden className="mt-0.5 size-4 shrink-0 text-good" /> {benefit}
          </li>
        ))}
      </ul>
      <Form wide submit={trial_days ? 'Start free trial' : 'Buy'} action={buy.bind(null, slug, id)}>
        {policy.max_activations > 0 && (
          <NumberField name="quantity" label="Quantity" defaultValue={1} />
        )}
      </Form>
    </li>
  );
}
