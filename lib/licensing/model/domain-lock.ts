import { normalizeDomain, type DomainLock } from '@licet/sdk/core';
import * as input from '@/lib/api/input';
import type { Policy } from '@/lib/platform/generated/client';

export const domainList = input.setOf(
  input
    .line()
    .refine(normalizeDomain, 'Use names such as app.example.com or *.example.com.')
    .overwrite((text) => normalizeDomain(text) ?? text),
);

interface Listing {
  domains: string[] | null;
}

/** The license's own domains, or else its product's. */
export function domainLockOf(snapshot: {
  license: Listing;
  product: Listing;
  policy: Pick<Policy, 'require_domain' | 'allow_localhost'>;
}): DomainLock {
  const { license, product, policy } = snapshot;
  const domains = (license.domains?.length ? license.domains : product.domains) ?? [];
  if (domains.length === 0 && !policy.require_domain) return {};
  return { domains, allow_localhost: policy.allow_localhost || undefined };
}
