import type { SystemReader } from './hardware';
import { linux } from './linux';
import { macos } from './macos';
import type { Probe } from './probe';
import { windows } from './windows';

/** On a system that is none of the three, the Linux reader finds what it can. */
export function readerFor({ platform }: Probe): SystemReader {
  if (platform === 'win32') return windows;
  return platform === 'darwin' ? macos : linux;
}
