import { countOf } from '@/components/ui/format';

/** Stripe's own units, which differ from ISO 4217: it counts ISK and UGX in hundredths. */
const WHOLE_UNITS = 'bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf'.split(' ');
const THOUSANDTHS = 'bhd jod kwd omr tnd'.split(' ');

interface Priced {
  currency: string;
  unit_amount?: number | bigint | null;
  interval?: string | null;
  interval_count?: number | null;
}

/** "$19", "¥1,900". A tiered price, or one that the buyer names, has no single amount. */
export function amountOf({ currency, unit_amount }: Priced): string {
  if (unit_amount == null) return 'Priced at checkout';
  const units = WHOLE_UNITS.includes(currency) ? 1 : THOUSANDTHS.includes(currency) ? 1000 : 100;
  return (Number(unit_amount) / units).toLocaleString('en-US', {
    style: 'currency',
    currency,
    trailingZeroDisplay: 'stripIfInteger',
  });
}

/** "once", "a month", "every 3 months". */
export function rhythmOf({ interval, interval_count }: Priced): string {
  if (!interval) return 'once';
  return interval_count && interval_count > 1
    ? `every ${countOf(interval_count, interval)}`
    : `a ${interval}`;
}
