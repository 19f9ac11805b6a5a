import type { Prisma } from './generated/client';

/** Holds `name`, across every process, until the transaction that runs this statement ends. */
export function advisoryLock(
  db: Prisma.TransactionClient,
  name: string,
): Prisma.PrismaPromise<number> {
  return db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
