// A transaction without Prisma, which spends more on each statement than PostgreSQL does on a small one.
import type pg from 'pg';
import { changePool } from './database';
import { Prisma } from './generated/client';

/** Prisma's methods for raw SQL, so that whatever needs no others runs in either kind of transaction. */
export interface RawSql {
  $queryRaw<Rows>(parts: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $queryRawUnsafe<Rows>(text: string, ...values: unknown[]): Promise<Rows>;
  $executeRaw(parts: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

export async function plainTransaction<T>(work: (db: RawSql) => Promise<T>): Promise<T> {
  const client = await changePool().connect();
  const send = ({ text, values }: Prisma.Sql): Promise<pg.QueryResult> =>
    client.query(text, values);
  try {
    await client.query({ text: 'BEGIN' });
    const result = await work({
      $queryRaw: async <Rows>(parts: TemplateStringsArray, ...values: unknown[]) =>
        (await send(Prisma.sql(parts, ...values))).rows as Rows,
      $queryRawUnsafe: async <Rows>(text: string, ...values: unknown[]) =>
        (await client.query(text, values)).rows as Rows,
      $executeRaw: async (parts, ...values) =>
        (await send(Prisma.sql(parts, ...values))).rowCount ?? 0,
    });
    await client.query('COMMIT');
    client.release();
    return result;
  } catch (error) {
    await client.query('ROLLBACK').then(
      () => client.release(),
      () => client.release(true),
    );
    throw error;
  }
}
