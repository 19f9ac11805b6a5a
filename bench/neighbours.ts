// What a quiet vendor's validations take, alone and beside each of the loads that others can cause.
import { setTimeout as sleep } from 'node:timers/promises';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase } from '@/lib/platform/database';
import { readSettings } from '@/lib/platform/settings';
import { queueMailFromLicet } from '@/lib/vendor/mail/queue-mail';
import { runCommand } from '@/server/run-command';
import { joinStorage } from '@/server/storage';
import { withTeardown } from '@/server/teardown';
import { makeFile, send } from './support/client';
import { drive } from './support/drive';
import { describeMachine, median, quantile, rounded } from './support/figures';
import { addFleet, addNeighbour, type Neighbour } from './support/neighbour';
import { startReceivers, type Receivers } from './support/receivers';
import { anyUsableBelow, fingerprintOf, keyOf } from './support/sample';
import { openStage, type Stage } from './support/stage';
import { anyOf, runtimeTarget } from './support/targets';

const SECONDS = Number(process.env.BENCH_SECONDS ?? 15);
const ROWS = Number(process.argv[2] ?? 100_000);
const QUIET_LICENSES = 1000;
const QUIET_PER_SECOND = 50;

interface Calls {
  waits: number[];
  failed: number;
}

async function timed(call: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await call();
  return performance.now() - started;
}

/** Calls at a steady rate, however long the answers take, until `end` settles. */
async function steadily(
  perSecond: number,
  call: () => Promise<unknown>,
  end: Promise<unknown>,
): Promise<Calls> {
  const calls: Promise<number | undefined>[] = [];
  const timer = setInterval(() => calls.push(timed(call).catch(() => undefined)), 1000 / perSecond);
  await end.finally(() => clearInterval(timer));
  const waits = (await Promise.all(calls)).filter((wait) => wait !== undefined);
  return { waits, failed: calls.length - waits.length };
}

type Fleet = Awaited<ReturnType<typeof addFleet>>;

async function compareFleets(small: Fleet, large: Fleet): Promise<void> {
  const [few, many]: [number[], number[]] = [[], []];
  for (let round = 0; round < 100; round++) {
    few.push(await timed(small));
    many.push(await timed(large));
  }
  const [among200, among20000] = [few, many].map((waits) => rounded(median(waits), 1));
  console.log(`A new device takes ${among200} ms among 200, and ${among20000} ms among 20,000`);
}

async function hangWebhooks(
  vendors: [Neighbour, ...Neighbour[]],
  receivers: Receivers,
): Promise<void> {
  const [first] = vendors;
  const listen = (vendor: Neighbour, url: string, type: string): Promise<unknown> =>
    vendor.send('/webhooks', { name: 'CRM', url, event_types: [type] });
  await listen(first, receivers.healthyUrl, 'product.*');
  for (const vendor of vendors) {
    for (let count = 0; count < 10; count++)
      await listen(vendor, receivers.hangingUrl, 'customer.*');
    for (let count = 0; count < 5; count++) await vendor.send('/customers', { name: `C${count}` });
  }
  await sleep(2000);
  const letter = { to: 'it@example.com', subject: 'Hello', text: 'Hello.' };
  const mail = await receivers.timeUntil('mail', () => queueMailFromLicet(letter));
  const webhook = await receivers.timeUntil('webhook', () =>
    first.send('/products', { name: 'New', code: 'new' }),
  );
  console.log(
    `Beside 50 hanging receivers, mail takes ${mail} ms, and a healthy receiver waits ${webhook} ms`,
  );
}

function validateQuietly(stage: Stage): Promise<unknown> {
  const number = anyUsableBelow(QUIET_LICENSES);
  return send(
    stage,
    '/license/validate',
    { fingerprint: fingerprintOf(number) },
    `License ${keyOf(number)}`,
  );
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const receivers = await startReceivers(teardown);
    const env = { LICET_WEBHOOK_ALLOW_PRIVATE: '1', SMTP_URL: receivers.smtpUrl };
    const stage = await openStage(teardown, QUIET_LICENSES, env);
    Object.assign(
      process.env,
      await joinStorage(readSettings({ LICET_DATA_DIR: stage.directory }), teardown),
    );
    teardown.add(closeDatabase);
    teardown.add(flushBackgroundWork);

    const loud = await addNeighbour(stage);
    const others = await Promise.all([1, 2, 3, 4].map(() => addNeighbour(stage)));
    const large = await addFleet(stage, loud, 20_000);
    const file = makeFile(ROWS);
    await drive(await runtimeTarget(stage, { pick: anyOf(QUIET_LICENSES) }), 3);
    await compareFleets(await addFleet(stage, loud, 200), large);
    await sleep(5000);

    const usualTime = (): Promise<void> => sleep(SECONDS * 1000);
    const loads: Record<string, () => Promise<unknown>> = {
      alone: usualTime,
      async 'new devices'() {
        const { failed } = await steadily(30, large, usualTime());
        if (failed > 0) throw new Error(`${failed} new devices were refused.`);
      },
      import: () => loud.send(`/imports?policy_id=${loud.policyId}`, file),
      export: () => loud.send('/reports/exports', { report_kind: 'licenses', format: 'csv' }),
      'hanging webhooks': () =>
        Promise.all([hangWebhooks([loud, ...others], receivers), usualTime()]),
    };
    const rows: Record<string, object> = {};
    let alone: number | undefined;
    for (const [name, load] of Object.entries(loads)) {
      const { waits, failed } = await steadily(
        QUIET_PER_SECOND,
        () => validateQuietly(stage),
        load(),
      );
      const p99 = quantile(waits, 0.99);
      alone ??= p99;
      const times = { 'median ms': rounded(median(waits), 1), 'p99 ms': rounded(p99, 1) };
      rows[name] = {
        answered: waits.length,
        failed,
        ...times,
        'p99 ratio': rounded(p99 / alone, 1),
      };
    }
    console.table(rows);
  }),
);
