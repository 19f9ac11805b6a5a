import { setTimeout as sleep } from 'node:timers/promises';
import { cpuMicroseconds, cpuMicrosecondsBelow } from './cpu';
import { drive, type Round, type Target } from './drive';
import { median, rounded } from './figures';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const SECONDS = Number(process.env.BENCH_SECONDS ?? 8);
/** Lets the batches of one target be written before the next target's round. */
const PAUSE_MS = 1500;

interface Measured extends Round {
  serverUs: number;
  databaseUs: number;
}

async function measure(target: Target): Promise<Measured> {
  const [server, database] = [cpuMicroseconds(target.pid), cpuMicrosecondsBelow(target.serverPid)];
  const round = await drive(target, SECONDS);
  await sleep(PAUSE_MS);
  return {
    ...round,
    serverUs: (cpuMicroseconds(target.pid) - server) / round.requests,
    databaseUs: (cpuMicrosecondsBelow(target.serverPid) - database) / round.requests,
  };
}

/** Drives the targets in turn, round after round, and prints each against the first. */
export async function compare(targets: Record<string, Target>): Promise<void> {
  const entries = Object.entries(targets).map(([name, target]) => ({
    name,
    target,
    rounds: [] as Measured[],
  }));
  for (const { target } of entries) await measure(target);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { target, rounds } of entries) rounds.push(await measure(target));
  }

  const first = entries[0]?.rounds ?? [];
  const rows = entries.map(({ name, rounds }) => {
    const own = (figure: keyof Measured): number => median(rounds.map((round) => round[figure]));
    const ratios = (figure: keyof Round): number[] =>
      rounds.map((round, at) => round[figure] / (first[at] as Round)[figure]);
    const speed = ratios('perSecond');
    const row = {
      'a second': Math.round(own('perSecond')),
      'median ms': rounded(own('medianMs')),
      'p99 ms': rounded(own('p99Ms')),
      ratio: rounded(median(speed)),
      range: `${rounded(Math.min(...speed))} to ${rounded(Math.max(...speed))}`,
      'p99 ratio': rounded(median(ratios('p99Ms'))),
      'server µs': Math.round(own('serverUs')),
      'database µs': Math.round(own('databaseUs')),
    };
    return [name, row];
  });
  console.log(`Medians of ${ROUNDS} rounds of ${SECONDS} s`);
  console.table(Object.fromEntries(rows));
}
