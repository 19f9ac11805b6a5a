// Times an import of 100,000 licenses into a fresh server, while an app validates without a pause.
import { setTimeout as sleep } from 'node:timers/promises';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { makeFile, send } from './support/client';
import { describeMachine } from './support/figures';
import { openStage } from './support/stage';
import { whileValidating } from './support/while-validating';

const ROWS = Number(process.argv[2] ?? 100_000);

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
