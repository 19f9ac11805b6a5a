// What the dashboard's lists, search and overview ask for, at 100,000 licenses and at 1,000,000.
import { ok } from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { withConnection } from '@/server/database/connect';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { askingsOf, type Asking } from './support/askings';
import { describeMachine, median, rounded } from './support/figures';
import { ADMIN_TOKEN, openStage, type Stage } from './support/stage';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 21);
const WARM_UP_ROUNDS = 3;
const MOST_RATIO = 2;
/** How long an idle connection may keep its statistics to itself. */
const STATISTICS_MS = 11_000;

async function time({ url }: Stage, { path, body, mayBeEmpty }: Asking): Promise<number> {
  const started = performance.now();
  const response = await fetch(`${url}/api/v1${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { Authorization: `Bearer ${ADMIN_TOKEN}` },
    body: JSON.stringify(body),
  });
  const { data, error } = await response.json();
  const elapsed = performance.now() - started;
  ok(response.ok, `${path}: ${error?.message}`);
  ok(mayBeEmpty || (data.hits ?? data.days ?? data).length > 0, `${path} found nothing.`);
  return elapsed;
}

/** The table scans so far of the tables that grow with the licenses, and the rows read from them. */
function reading({ databaseUrl }: Stage): Promise<{ scans: number; rows: number }> {
  return withConnection(databaseUrl, async (client) => {
    const { rows } = await client.query(`
      SELECT sum(seq_scan)::float AS scans, sum(seq_tup_read + (
        SELECT sum(idx_tup_read) FROM pg_stat_user_indexes i WHERE i.relid = t.relid))::float AS rows
      FROM pg_stat_user_tables t JOIN pg_class ON oid = relid WHERE reltuples > 50000`);
    return rows[0];
  });
}

async function prepare(stage: Stage): Promise<{
  stage: Stage;
  askings: Awaited<ReturnType<typeof askingsOf>>;
  times: Map<string, number[]>;
}> {
  return { stage, askings: await askingsOf(stage), times: new Map() };
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const small = await prepare(await openStage(teardown, 100_000));
    const large = await prepare(await openStage(teardown, 1_000_000));
    const only = process.argv.slice(2);
    const names = Object.keys(small.askings(0)).filter(
      (name) => only.length === 0 || only.some((part) => name.includes(part)),
    );

    async function runRounds(first: number, count: number): Promise<void> {
      for (const { times } of [small, large]) for (const name of names) times.set(name, []);
      for (let round = first; round < first + count; round++)
        for (const name of names)
          for (const { stage, askings, times } of round % 2 ? [small, large] : [large, small])
            times.get(name)?.push(await time(stage, askings(round)[name] as Asking));
      await sleep(STATISTICS_MS);
    }

    await runRounds(0, WARM_UP_ROUNDS);
    const before = [await reading(small.stage), await reading(large.stage)];
    await runRounds(WARM_UP_ROUNDS, ROUNDS);

    const rows = names.map((name) => {
      const [few = NaN, many = NaN] = [small, large].map(({ times }) =>
        median(times.get(name) ?? []),
      );
      const figures = { '100,000': rounded(few, 1), '1,000,000': rounded(many, 1) };
      return [name, { ...figures, ratio: rounded(many / few) }] as const;
    });
    console.log(`Median milliseconds of ${ROUNDS} requests`);
    console.table(Object.fromEntries(rows));
    const misses = rows.filter(([, { ratio }]) => ratio > MOST_RATIO).map(([name]) => name);

    for (const [index, { stage }] of [small, large].entries()) {
      const [was, is] = [before[index] ?? { scans: NaN, rows: NaN }, await reading(stage)];
      const each = Math.round((is.rows - was.rows) / ROUNDS / names.length);
      const size = stage.licenses.toLocaleString('en');
      console.log(`At ${size}: ${is.scans - was.scans} table scans, ${each} rows read a request`);
      if (is.scans !== was.scans) misses.push(`table scans at ${size}`);
    }
    if (misses.length > 0) throw new Error(`Missed the target: ${misses.join('; ')}.`);
  }),
);
