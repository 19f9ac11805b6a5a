'use client';

import type { ReactNode } from 'react';
import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  Tooltip,
  XAxis,
  YAxis,
  type TooltipContentProps,
} from 'recharts';
import { formatNumber } from '@/components/ui/format';
import type { Series } from './series';

const DAY = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact' });
const AXIS = {
  axisLine: false,
  tickLine: false,
  tick: { fill: 'var(--color-muted)', fontSize: 11 },
};

const nameOfDay = (day: unknown): string => DAY.format(new Date(String(day)));

function DayValues({ active, label, payload }: TooltipContentProps): ReactNode {
  if (!active || label === undefined) return null;
  return (
    <div
      role="status"
      className="max-w-56 rounded-md border bg-surface px-2.5 py-2 text-xs shadow-md"
    >
      <p className="font-medium">{nameOfDay(label)} UTC</p>
      {payload.map(({ name, value, color }, index) => (
        <p key={index} className="mt-1 flex items-center gap-1.5">
          <span className="size-2 shrink-0 rounded-xs" style={{ background: color }} />
          <span className="truncate text-muted">{name}</span>
          <span className="ml-auto pl-2 tabular-nums">{formatNumber(Number(value))}</span>
        </p>
      ))}
    </div>
  );
}

export interface DayChartProps {
  title: string;
  days: string[];
  series: Series[];
  /** A level is drawn as a line, and what is counted each day as bars. */
  level?: boolean;
  /** Its bars stand side by side, since their units differ. */
  apart?: boolean;
}

/** The arrow keys step through its days. */
export function DayChart({ title, days, series, level, apart }: DayChartProps): ReactNode {
  const data = days.map((day, index) => ({
    day,
    values: series.map(({ values }) => values[index]),
  }));
  const marks = series.map(({ name, color, values }, index) => {
    const mark = { name, dataKey: `values[${index}]`, fill: color, isAnimationActive: false };
    if (!level)
      return <Bar key={index} {...mark} stackId={apart ? undefined : 'day'} maxBarSize={20} />;
    const alone = values.filter((value) => value !== null).length === 1;
    const dot = alone && { fillOpacity: 1 };
    return (
      <Area
        key={index}
        {...mark}
        connectNulls
        stroke={color}
        strokeWidth={2}
        fillOpacity={0.1}
        dot={dot}
      />
    );
  });
  return (
    <ComposedChart
      responsive
      width="100%"
      height="100%"
      data={data}
      barGap={0}
      margin={{ top: 6, right: 6, bottom: 0, left: 0 }}
      aria-label={`${title} by day`}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        {...AXIS}
        dataKey="day"
        height={22}
        interval="preserveStartEnd"
        minTickGap={60}
        tickFormatter={nameOfDay}
      />
      <YAxis
        {...AXIS}
        width={38}
        tickCount={3}
        allowDecimals={false}
        tickFormatter={(value: number) => COMPACT.format(value)}
      />
      <Tooltip
        content={DayValues}
        cursor={{ stroke: 'var(--color-line-strong)' }}
        isAnimationActive={false}
      />
      {marks}
    </ComposedChart>
  );
}
