import { Fragment, type ReactNode } from 'react';
import type { PageView } from '../session/page-view';
import type { Verdict } from '../verdict';
import type { PageLabels } from './page-labels';

export interface Wording {
  labels: PageLabels;
  /** The names of features and limits, by their codes. */
  names: Record<string, string>;
  locale?: string;
}

function When({
  time,
  locale,
  exact,
}: {
  time: string;
  locale?: string;
  exact?: boolean;
}): ReactNode {
  // A license's dates are days in UTC, and the verdict's message gives them so.
  const style = exact ? { timeStyle: 'short' as const } : { timeZone: 'UTC' };
  const text = new Date(time).toLocaleString(locale, { dateStyle: 'medium', ...style });
  return <time dateTime={time}>{text}</time>;
}

function standingOf({
  valid,
  status,
  code,
  freeTier,
}: Verdict): [label: keyof PageLabels, tone: string] {
  if (freeTier) return ['free', freeTier.code === 'LICENSE_MISSING' ? 'plain' : 'warning'];
  if (valid) return status === 'active' ? ['active', 'good'] : ['expired', 'warning'];
  if (status === 'missing') return ['missing', 'plain'];
  return [code === 'LICENSE_EXPIRED' ? 'expired' : 'blocked', 'bad'];
}

export function StatusBadge({
  verdict,
  labels,
}: {
  verdict: Verdict;
  labels: PageLabels;
}): ReactNode {
  const [label, tone] = standingOf(verdict);
  return (
    <span className="licet-badge" data-tone={tone}>
      {labels[label]}
    </span>
  );
}

export function OutageWarning({
  verdict: { outage },
  labels,
  locale,
}: Wording & { verdict: Verdict }): ReactNode {
  if (!outage) return null;
  return (
    <div className="licet-note" data-tone="warning">
      <p>
        {labels.outage}{' '}
        {outage.graceEndsAt ? (
          <>
            {labels.outageUntil} <When time={outage.graceEndsAt} locale={locale} exact />.
          </>
        ) : (
          labels.outageWithFile
        )}
      </p>
      <p className="licet-hint">{outage.message}</p>
    </div>
  );
}

export function Facts({ view, labels, names, locale }: Wording & { view: PageView }): ReactNode {
  const { license, features, disabledFeatures, freeTier, checkedAt, source } = view.verdict;
  const nameOf = (code: string): string => (Object.hasOwn(names, code) && names[code]) || code;
  const day = (time?: string): ReactNode => time && <When time={time} locale={locale} />;
  const featureList = features.length + disabledFeatures.length > 0 && (
    <ul className="licet-row">
      {features.map((code) => (
        <li key={code} className="licet-badge" data-tone="good">
          {nameOf(code)}
        </li>
      ))}
      {disabledFeatures.map((code) => (
        <li key={code} className="licet-badge" data-tone="plain">
          {nameOf(code)} ({labels.off})
        </li>
      ))}
    </ul>
  );
  const limits = Object.entries(freeTier?.limits ?? {});
  const facts = Object.entries({
    plan: freeTier ? labels.free : license?.plan.name,
    licensee: license?.licensee?.name ?? license?.licensee?.email,
    key: view.keyEnding && `…${view.keyEnding}`,
    file: view.hasFile && (source === 'file' || !view.keyEnding ? labels.inUse : labels.onStandby),
    expires: license && (day(license.expires_at) ?? labels.never),
    maintenance: day(license?.maintenance_expires_at),
    checked: checkedAt && <When time={checkedAt} locale={locale} exact />,
    features: featureList,
    limits: limits.map(([code, limit]) => `${nameOf(code)}: ${limit}`).join(', '),
  }).filter(([, value]) => value);

  if (facts.length === 0) return null;
  return (
    <dl>
      {facts.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{labels[label as keyof PageLabels]}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
