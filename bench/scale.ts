// Validation among a million licenses, against validation among a hundred thousand.
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { describeMachine } from './support/figures';
import { compare } from './support/rounds';
import { openStage } from './support/stage';
import { anyOf, runtimeTarget } from './support/targets';

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const usual = await openStage(teardown, 100_000);
    const large = await openStage(teardown, 1_000_000);
    await compare({
      '100,000': await runtimeTarget(usual, { pick: anyOf(usual.licenses) }),
      '1,000,000': await runtimeTarget(large, { pick: anyOf(large.licenses) }),
    });
  }),
);
