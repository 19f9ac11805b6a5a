import { hash } from 'node:crypto';
import { pool } from './database';
import { databaseFault } from './database-faults';
import type { RawSql } from './plain-transaction';
import { processWide } from './process-wide';

const UNDEFINED_FUNCTION = '42883';
const DUPLICATE_FUNCTION = '42723';

export interface StoredQuery<Input, Output> {
  run(input: Input): Promise<Output>;
  runIn(transaction: RawSql, input: Input): Promise<Output>;
}

const hasState = (error: unknown, state: string): boolean => Object(error).code === state;

/**
 * A query from one JSON value, `$1`, to another, that is planned once for each connection. It is kept
 * as a function, since a pooler loses prepared statements. The name follows from the text, so two
 * versions of Licet can run side by side, and the first call makes it.
 */
export function storedQuery<Input, Output>(
  stem: string,
  query: string,
): StoredQuery<Input, Output> {
  // A plan that was made while a table was tiny must not go on scanning it as it grows.
  const definition = `(json) RETURNS json LANGUAGE plpgsql STABLE
    SET enable_seqscan = off SET enable_bitmapscan = off SET enable_sort = off SET enable_incremental_sort = off
    SET jit = off SET plan_cache_mode = force_generic_plan
    AS $body$ BEGIN RETURN (${query}); END $body$`;
  const name = `licet_${stem}_${hash('sha256', definition).slice(0, 12)}`;
  const statement = `SELECT ${name}($1::json) AS output`;
  const state = processWide(name, () => ({ isKnown: false }));

  async function create(): Promise<void> {
    try {
      await pool().query(`CREATE FUNCTION ${name} ${definition}`);
    } catch (error) {
      if (!hasState(error, DUPLICATE_FUNCTION) && databaseFault(error)?.kind !== 'duplicate')
        throw error;
    }
  }

  async function run(input: Input): Promise<Output> {
    const values = [JSON.stringify(input)];
    const { rows } = await pool()
      .query(statement, values)
      .catch(async (error: unknown) => {
        if (!hasState(error, UNDEFINED_FUNCTION)) throw error;
        await create();
        return pool().query(statement, values);
      });
    state().isKnown = true;
    return rows[0].output;
  }

  return {
    run,
    async runIn(transaction, input) {
      // A missing function would end the transaction, so it is made outside.
      if (!state().isKnown) await run(input);
      const [row] = await transaction.$queryRawUnsafe<[{ output: Output }]>(
        statement,
        JSON.stringify(input),
      );
      return row.output;
    },
  };
}

/**
 * Ends a stored query's WHERE with `column = value`, in a form that only the index on that column can
 * serve without a sort. If most licenses have one device, any index on the license looks as good
 * to the planner, and then reads all 20,000 devices of the one that has them.
 */
export function byIndexOn(column: string, value: string): string {
  return `${column} BETWEEN ${value} AND ${value} ORDER BY ${column}`;
}
