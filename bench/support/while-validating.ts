import { send } from './client';
import { quantile, rounded } from './figures';
import { fingerprintOf, keyOf } from './sample';
import { residentMiB, type Stage } from './stage';

const SAMPLE_MS = 250;

/** Does `work` while an app validates without a pause, and gives its waits and the server's peak memory. */
export async function whileValidating(stage: Stage, work: () => Promise<string>): Promise<object> {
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
