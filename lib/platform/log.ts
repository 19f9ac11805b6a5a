import pino, { type Logger } from 'pino';
import { isoOf } from './iso-time';
import { processWide } from './process-wide';
import { settings } from './settings';

/** One JSON line an entry, on standard output. Never hand it a URL, a header or a request body. */
export const log: () => Logger = processWide('log', () =>
  pino(
    {
      level: settings().LICET_LOG_LEVEL,
      timestamp: () => `,"time":"${isoOf(Date.now())}"`,
      formatters: { level: (level) => ({ level }) },
      base: { pid: process.pid },
    },
    // A write for each line would cost a validation a twentieth of its time.
    pino.destination({ sync: false, minLength: 8192, periodicFlush: 100 }),
  ),
);
