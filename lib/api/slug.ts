import { randomBytes } from 'node:crypto';

/** `Café Pro!` becomes `cafe-pro`. A name with no Latin letters or digits gets a random code. */
export function slugOf(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, 64).replace(/-$/, '') ?? randomBytes(4).toString('hex');
}

/** The slug of a name that others may well share, with a random ending if it is taken. */
export async function freeSlugOf(
  name: string,
  countUses: (slug: string) => Promise<number>,
): Promise<string> {
  const slug = slugOf(name);
  return (await countUses(slug)) === 0 ? slug : `${slug}-${randomBytes(3).toString('hex')}`;
}
