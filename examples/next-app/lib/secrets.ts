import { createHash, timingSafeEqual } from 'node:crypto';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A secret that is not set matches nothing. */
export function matches(given: unknown, secret: string | undefined): boolean {
  return !!secret && typeof given === 'string' && timingSafeEqual(digest(given), digest(secret));
}

/** Whether a request is from the app's own middleware or scheduler. */
export function isInternal({ headers }: Request): boolean {
  return matches(
    headers.get('authorization')?.replace(/^Bearer /, ''),
    process.env.INTERNAL_SECRET,
  );
}
