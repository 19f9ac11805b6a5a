// Times an import of 100,000 licenses into a fresh server, while an app validates without a pause.
import { setTimeout as sleep } from 'node:timers/promises';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { makeFile, send } from './support/client';
import { describeMachine, quantile, rounded } from './support/figures';
import { fingerprintOf, keyOf } from './support/sample';
import { openStage, residentMiB, type Stage } from './support/stage';

const ROWS = Number(process.argv[2] ?? 100_000);
const SAMPLE_MS = 250;

async function whileValidating(stage: Stage, work: () => Promise<string>): Promise<object> {
  const binding = JSON.stringify({ fingerprint: fingerprintOf(1) });
  const waits: number[] = [];
  const started = performance.now();
  let [working, peak, nextSample] = [true, 0, 0];
  const outcome = work().finally(() => (working = false));
  while (working) {
    const asked = performance.now();
    await send(stage, '/license/validate', binding, `License ${keyOf(1)}`);
    waits.push(performance.now() - asked);
    if (asked < nextSample) continue;
    nextSample = asked + SAMPLE_MS;
    peak = Math.max(peak, await residentMiB(stage));
  }
  return {
    outcome: await outcome,
    seconds: rounded((performance.now() - started) / 1000, 1),
    'peak MiB': peak,
    validations: waits.length,
    'median ms': Math.round(quantile(waits, 0.5)),
    'p99 ms': Math.round(quantile(waits, 0.99)),
    'worst ms': Math.round(quantile(waits, 1)),
  };
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    const stage = await openStage(teardown, 2);
    const [policy] = await send<[{ id: string }]>(stage, '/policies');
    const file = makeFile(ROWS);
    const importFile = async (): Promise<string> => {
      const counts = await send<Record<string, number>>(
        stage,
        `/imports?policy_id=${policy.id}`,
        file,
      );
      return `${counts.created} created, ${counts.skipped} skipped`;
    };
    const exportAll = async (): Promise<string> => {
      const body = JSON.stringify({ report_kind: 'licenses', format: 'csv' });
      return `${(await send<{ row_count: number }>(stage, '/reports/exports', body)).row_count} rows`;
    };
    console.log(`${describeMachine()}, ${file.length} bytes of CSV`);
    console.table({
      idle: await whileValidating(stage, () => sleep(3000, '')),
      import: await whileValidating(stage, importFile),
      again: await whileValidating(stage, importFile),
      export: await whileValidating(stage, exportAll),
    });
  }),
);
