import type { CSSProperties, ReactNode } from 'react';
import type { Verdict, VerdictCode } from '../verdict';
import { useLicense } from './provider';

export interface ExpiryBannerProps {
  renewUrl?: string;
  renewLabel?: string;
  /** Replaces the built-in look. */
  className?: string;
  /** Replaces the verdict's message. */
  children?: (verdict: Verdict) => ReactNode;
}

const TINTS: Partial<Record<VerdictCode, string>> = {
  EXPIRING_SOON: '#4f46e5',
  GRACE_PERIOD: '#d97706',
  DEGRADED: '#dc2626',
  LICENSE_EXPIRED: '#dc2626',
};

// Translucent, and in the page's own text colour, so that it suits light and dark pages.
const lookOf = (tint: string): CSSProperties => ({
  padding: '0.625rem 1rem',
  border: `1px solid ${tint}55`,
  borderRadius: '0.5rem',
  background: `${tint}18`,
});

/**
 * Warns from 30 days before the license expires, and shows nothing otherwise.
 *
 * @example
 * <ExpiryBanner renewUrl="https://example.com/renew" />
 */
export function ExpiryBanner(props: ExpiryBannerProps): ReactNode {
  const { renewUrl, renewLabel = 'Renew', className, children } = props;
  const { verdict } = useLicense();
  const tint = TINTS[verdict.freeTier?.code ?? verdict.code];
  if (!tint) return null;
  const look = className ? { className } : { style: lookOf(tint) };
  return (
    <div role="status" data-status={verdict.status} {...look}>
      {children ? children(verdict) : verdict.message}{' '}
      {renewUrl && (
        <a href={renewUrl} style={className ? undefined : { color: 'inherit', fontWeight: 600 }}>
          {renewLabel}
        </a>
      )}
    </div>
  );
}
