export interface Series {
  name: string;
  color: string;
  /** One for each day. `null` where nothing was counted. */
  values: (number | null)[];
}

export const ACCENT = 'var(--color-accent)';
const COLORS = [ACCENT, ...[2, 3, 4, 5].map((number) => `var(--color-chart-${number})`)];
const REST = 'var(--color-line-strong)';

export function sum(values: Series['values']): number {
  return values.reduce<number>((total, value) => total + (value ?? 0), 0);
}

/** A series for each of the largest labels, and one for all the rest. */
export function seriesByLabel(
  days: Record<string, number>[],
  nameOf: (label: string) => string = String,
): Series[] {
  const counts = days.map((day) => new Map(Object.entries(day)));
  const countsOf = (labels: string[]): number[] =>
    counts.map((day) => sum(labels.map((label) => day.get(label) ?? 0)));
  const labels = [...new Set(days.flatMap(Object.keys))]
    .map((label) => ({ label, total: sum(countsOf([label])) }))
    .sort((a, b) => b.total - a.total)
    .map(({ label }) => label);

  const largest = COLORS.flatMap((color, rank) => {
    const label = labels[rank];
    return label === undefined ? [] : { name: nameOf(label), color, values: countsOf([label]) };
  });
  const rest = labels.slice(COLORS.length);
  if (rest.length === 0) return largest;
  return [...largest, { name: `${rest.length} more`, color: REST, values: countsOf(rest) }];
}

/** Only the largest, for labels whose counts cannot be added to one another. */
export function largestSeries(days: Record<string, number>[]): Series[] {
  return seriesByLabel(days).slice(0, COLORS.length);
}
