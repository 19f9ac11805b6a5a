import type { ReactNode } from 'react';

const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone: 'UTC' });

interface Props {
  value: string | undefined;
  /** Adds the time of day. */
  exact?: boolean;
  /** What to say when there is no value, such as "Never". */
  fallback?: string;
}

/** Times are shown in UTC, so that colleagues and customers everywhere read the same one. */
export function Time({ value, exact, fallback = '—' }: Props): ReactNode {
  if (!value) return <span className="text-muted">{fallback}</span>;
  const date = new Date(value);
  const moment = `${DAY.format(date)}, ${CLOCK.format(date)}`;
  return (
    <time
      dateTime={value}
      title={`${moment} UTC`}
      className={exact ? 'md:whitespace-nowrap' : 'whitespace-nowrap'}
    >
      {exact ? moment : DAY.format(date)} <span className="text-xs text-muted">UTC</span>
    </time>
  );
}
