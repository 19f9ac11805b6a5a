// Times an import of 100,000 licenses into a fresh server, while an app validates without a pause.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { describeMachine, quantile, rounded } from './support/figures';
import { fingerprintOf, keyOf } from './support/sample';
import { ADMIN_TOKEN, openStage, residentMiB, type Stage } from './support/stage';

const ROWS = Number(process.argv[2] ?? 100_000);
const SAMPLE_MS = 250;

/** Each license has a customer of its own, which is the most work. */
function makeFile(): string {
  const rows = Array.from({ length: ROWS }, (_, index) => {
    const key = `OLD-${randomBytes(10).toString('hex')}`;
    return `${key},Imported ${index} Ltd,it@old-${index}.example,2031-04-19,${1 + (index % 25)},active`;
  });
  const header = 'license_key,customer_name,customer_email,expires_at,max_activations,status';
  return [header, ...rows].join('\n');
}

async function send<Data>(
  { url }: Stage,
  path: string,
  body?: string,
  authorization = `Bearer ${ADMIN_TOKEN}`,
): Promise<Data> {
  const request = { method: body ? 'POST' : 'GET', headers: { authorization }, body };
  const response = await fetch(`${url}/api/v1${path}`, request);
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return (await response.json()).data;
}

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
    const file = makeFile();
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
