import type { Refusal } from './codes';
import type { LicenseTerms } from './terms';

/** The host in a domain or URL: lower case, in punycode, without port or trailing dot. */
export function normalizeDomain(text: string): string | undefined {
  const host = text.trim().replace(/^[a-z][a-z0-9+.-]*:\/\//i, '');
  const wildcard = host.startsWith('*.') ? '*.' : '';
  try {
    const name = new URL(`http://${host.slice(wildcard.length)}`).hostname.replace(/\.$/, '');
    return /^([\w-]+(\.[\w-]+)*|\[[\da-f:]+\])$/.test(name) ? wildcard + name : undefined;
  } catch {
    return undefined;
  }
}

/** `*.example.com` covers every name below `example.com`, but not that name itself. */
function covers(pattern: string, host: string): boolean {
  return pattern.startsWith('*.') ? host.endsWith(pattern.slice(1)) : host === pattern;
}

const LOCALHOST = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

export type DomainLock = Pick<LicenseTerms, 'domains' | 'allow_localhost'>;

/** A host that the license covers, for judging a file away from the app that it is for. */
export function coveredDomain({ domains }: DomainLock): string | undefined {
  return domains && (domains[0]?.replace('*', 'www') ?? 'localhost');
}

export function checkDomain(
  { domains, allow_localhost }: DomainLock,
  domain: string | undefined,
): Refusal | undefined {
  if (!domains) return undefined;
  const host = domain === undefined ? undefined : normalizeDomain(domain);
  if (host && allow_localhost && LOCALHOST.test(host)) return undefined;
  if (host && domains.some((pattern) => covers(pattern, host))) return undefined;
  const message = host
    ? `This license does not cover ${host}.`
    : 'This license is locked to certain domains, and the app did not name its own.';
  return { code: 'DOMAIN_NOT_ALLOWED', message };
}
