import type { ReactNode } from 'react';
import { useLicense } from './provider';

export interface FeatureGateProps {
  /** Without one, any valid license opens the gate. */
  feature?: string;
  /** Shown in place of the children. As a function, it is told why. */
  fallback?: ReactNode | ((message: string) => ReactNode);
  /** Shown until the first check is done, so that a paying user never glimpses the fallback. */
  loading?: ReactNode;
  children?: ReactNode;
}

/**
 * Shows its children only while the license allows them.
 *
 * @example
 * <FeatureGate feature="export" fallback={<Upgrade />}><ExportButton /></FeatureGate>
 */
export function FeatureGate({ feature, fallback, loading, children }: FeatureGateProps): ReactNode {
  const license = useLicense();
  if (license.loading) return loading;
  const { valid, message } = license.verdict;
  const denial = valid ? feature !== undefined && license.checkFeature(feature).message : message;
  if (valid && !denial) return children;
  return typeof fallback === 'function' ? fallback(denial || message) : fallback;
}
