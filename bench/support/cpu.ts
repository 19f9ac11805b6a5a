import { readFileSync } from 'node:fs';

const MICROSECONDS_PER_TICK = 10_000;

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** The processor time of a process and of those that it has waited for. Only Linux tells. */
export function cpuMicroseconds(pid: number): number {
  const ticks = readProc(`${pid}/stat`).split(') ')[1]?.split(' ').slice(11, 15) ?? [];
  return ticks.reduce((sum, part) => sum + Number(part), 0) * MICROSECONDS_PER_TICK;
}

/** The same of everything below a process, which for a server is its database. */
export function cpuMicrosecondsBelow(pid: number): number {
  const children = readProc(`${pid}/task/${pid}/children`).split(' ').filter(Boolean).map(Number);
  return children.reduce(
    (sum, child) => sum + cpuMicroseconds(child) + cpuMicrosecondsBelow(child),
    0,
  );
}
