import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { OverviewDay } from '@/components/shared/records';
import { reasonName } from '@/components/shared/license-words';
import { countOf, formatNumber } from '@/components/ui/format';
import { DayChart, type DayChartProps } from './day-chart';
import { ACCENT, largestSeries, seriesByLabel, sum, type Series } from './series';

function Legend({ series }: { series: Series[] }): ReactNode {
  return (
    <ul className="grid gap-x-6 gap-y-1 text-xs sm:grid-cols-2">
      {series.map(({ name, color, values }) => (
        <li key={color} className="flex min-w-0 items-center gap-1.5">
          <span className="size-2 shrink-0 rounded-xs" style={{ background: color }} />
          <span className="truncate text-muted">{name}</span>{' '}
          <span className="ml-auto tabular-nums">{formatNumber(sum(values))}</span>
        </li>
      ))}
    </ul>
  );
}

interface Props extends DayChartProps {
  /** What to say while there is nothing to draw. */
  empty: string;
  /** Its series are parts of a whole, which need a legend. */
  split?: boolean;
  /** How many features it is about. Each has a unit of its own, so several have no total. */
  features?: number;
}

function headlineOf({
  series,
  level,
  features = 0,
}: DayChartProps & Pick<Props, 'features'>): string {
  const values = series.flatMap(({ values }) => values);
  if (features > 1) return countOf(features, 'feature');
  return formatNumber(level ? (values.findLast((value) => value !== null) ?? 0) : sum(values));
}

function ChartCard({ empty, split, features, ...chart }: Props): ReactNode {
  const values = chart.series.flatMap((series) => series.values);
  return (
    <section
      aria-label={chart.title}
      className={clsx(
        'flex min-w-0 flex-col gap-3 rounded-lg border bg-surface p-4 shadow-xs',
        split ? 'md:col-span-3' : 'md:col-span-2',
      )}
    >
      <header>
        <h2 className="font-medium text-muted">{chart.title}</h2>
        <p className="text-2xl font-semibold tracking-tight tabular-nums">
          {headlineOf({ ...chart, features })}
        </p>
      </header>
      {sum(values) > 0 ? (
        <div className="h-32">
          <DayChart {...chart} />
        </div>
      ) : (
        <p className="grid flex-1 place-items-center rounded-md border border-dashed p-4 text-center text-muted md:min-h-32">
          {empty}
        </p>
      )}
      {split && chart.series.length > 0 && <Legend series={chart.series} />}
    </section>
  );
}

export function Charts({ counts }: { counts: OverviewDay[] }): ReactNode {
  const days = counts.map(({ day }) => day);
  const plain = (
    title: string,
    metric: 'active_licenses' | 'activations' | 'validations',
  ): DayChartProps => ({
    title,
    days,
    series: [{ name: title, color: ACCENT, values: counts.map((day) => day[metric] ?? null) }],
  });
  return (
    <div className="grid gap-4 md:grid-cols-6">
      <ChartCard
        level
        {...plain('Active licenses', 'active_licenses')}
        empty="No license is active."
      />
      <ChartCard {...plain('Activations', 'activations')} empty="No device took a seat." />
      <ChartCard {...plain('Validations', 'validations')} empty="No app checked its license." />
      <ChartCard
        split
        title="Refusals"
        days={days}
        series={seriesByLabel(
          counts.map(({ refusals }) => refusals),
          reasonName,
        )}
        empty="No app was refused."
      />
      <ChartCard
        split
        title="Usage"
        days={days}
        apart
        features={new Set(counts.flatMap(({ usage }) => Object.keys(usage))).size}
        series={largestSeries(counts.map(({ usage }) => usage))}
        empty="No app consumed a feature."
      />
    </div>
  );
}
