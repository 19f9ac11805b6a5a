// The server's memory, minute by minute, under as many validations as it can take.
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { drive } from './support/drive';
import { describeMachine, median } from './support/figures';
import { openStage, residentMiB } from './support/stage';
import { anyOf, runtimeTarget } from './support/targets';

const MINUTES = Number(process.argv[2] ?? 10);
const SAMPLES_A_MINUTE = 12;

await runCommand(() =>
  withTeardown(async (teardown) => {
    console.log(describeMachine());
    const stage = await openStage(teardown, 100_000);
    const target = await runtimeTarget(stage, { pick: anyOf(stage.licenses) });
    for (let minute = 1; minute <= MINUTES; minute++) {
      const sizes: number[] = [];
      let requests = 0;
      while (sizes.length < SAMPLES_A_MINUTE) {
        requests += (await drive(target, 60 / SAMPLES_A_MINUTE)).requests;
        sizes.push(await residentMiB(stage));
      }
      const memory = `${median(sizes)} MiB (${Math.min(...sizes)} to ${Math.max(...sizes)})`;
      console.log(`Minute ${minute}: ${requests.toLocaleString('en')} validations, ${memory}`);
    }
  }),
);
