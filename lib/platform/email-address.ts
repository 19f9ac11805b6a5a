// A domain such as bücher.example has a second spelling, xn--bcher-kva.example, which is the one that
// browsers send. Either may be stored, so addresses are compared only through this file.
import { domainToASCII, domainToUnicode } from 'node:url';
import { Prisma } from '@/lib/platform/generated/client';

/** Only ASCII letters fold. By Unicode's rules, a look-alike could pass for somebody's mailbox. */
const fold = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const INTERNATIONAL = /[^\p{ASCII}]|xn--/iu;
/** What a URL parser would cut off or decode, and so make another domain of. */
const NO_DOMAIN = /[/\\?#%:]/;

function respell(address: string, convert: (domain: string) => string): string {
  const start = address.lastIndexOf('@') + 1;
  const domain = address.slice(start);
  if (!INTERNATIONAL.test(domain) || NO_DOMAIN.test(domain)) return address;
  return address.slice(0, start) + (convert(domain) || domain);
}

/** As it is stored and shown: an international domain in its own letters, and in lower case. */
export function readableAddress(address: string): string {
  return respell(address, domainToUnicode);
}

/** The ways in which the address may be stored, with their ASCII letters in lower case. */
export function spellingsOf(address: string): string[] {
  const spellings = [readableAddress(address), respell(address, domainToASCII), address];
  return [...new Set(spellings.map(fold))];
}

export function isSameAddress(one: string, other: string): boolean {
  return fold(readableAddress(one)) === fold(readableAddress(other));
}

/** `isSameAddress` for a column, in the form that the indexes on addresses serve. */
export function sameAddressSql(column: string, address: string): Prisma.Sql {
  return Prisma.sql`lower(${Prisma.raw(column)} COLLATE "C") = ANY(${spellingsOf(address)})`;
}
