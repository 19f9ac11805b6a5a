import { homedir } from 'node:os';
import { join } from 'node:path';

// An empty variable counts as unset, hence `||`.
const localAppData = (): string => process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');

/** Where the system keeps what can be fetched again. */
export function cacheFolder(): string {
  if (process.platform === 'win32') return join(localAppData(), 'licet', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'licet');
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'licet');
}

/** Where the system keeps what must outlive a cleaning of caches. */
export function dataFolder(): string {
  if (process.platform === 'win32') return join(localAppData(), 'licet', 'Data');
  if (process.platform === 'darwin')
    return join(homedir(), 'Library', 'Application Support', 'licet');
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'licet');
}
