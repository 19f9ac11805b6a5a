import { domainToUnicode } from 'node:url';

/** `bücher.example` for the `xn--bcher-kva.example` that is stored. */
export function readableDomain(domain: string): string {
  return domain.replace(/xn--[^.]+/g, (label) => domainToUnicode(label) || label);
}
