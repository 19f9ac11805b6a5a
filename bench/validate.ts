// Validation and activation through `licet start`, against a bare server that does the least.
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { describeMachine } from './support/figures';
import { compare } from './support/rounds';
import { openStage, residentMiB, startServer } from './support/stage';
import { anyOf, runtimeTarget } from './support/targets';

const LICENSES = 100_000;

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const stage = await openStage(teardown, LICENSES);
    const env = { DATABASE_URL: stage.databaseUrl };
    const baseline = await startServer(teardown, ['bench-baseline', `${LICENSES}`], env);
    const pick = anyOf(LICENSES);
    const targets = {
      baseline: await runtimeTarget(baseline, { pick, licet: stage }),
      validate: await runtimeTarget(stage, { pick }),
      'one hot key': await runtimeTarget(stage, { pick: () => 1 }),
      activate: await runtimeTarget(stage, { pick, action: 'activate' }),
    };
    const only = process.argv.slice(2);
    const wanted = Object.entries(targets).filter(
      ([name]) => only.length === 0 || only.includes(name),
    );
    await compare(Object.fromEntries(wanted));
    console.log(`The server's memory: ${await residentMiB(stage)} MiB`);
  }),
);
