import { spawn, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readSettings } from '@/lib/platform/settings';
import { isListening } from '../local-socket';
import { hasCode } from '../system-error';
import type { Cluster } from './cluster';
import { spawnOptions } from './programs';

export const SOCKET_NAME = '.s.PGSQL.5432';
const POLL_MS = 25;
const GOODBYE_MS = 1000;
const DEFAULT_CONNECTIONS = 100;
/** For each process, beyond its own: migrations, backups and the operator's commands. */
const SPARE_CONNECTIONS = 6;

/** One run of the PostgreSQL server. */
export interface Postmaster {
  exited: Promise<void>;
  stop(): Promise<void>;
}

/** Starts PostgreSQL on a socket in `socketFolder`, and waits until it accepts connections. */
export async function startPostmaster(
  cluster: Cluster,
  socketFolder: string,
  processes: number,
): Promise<Postmaster> {
  await clearLeftovers(cluster, socketFolder);

  const logFile = `${cluster.folder}.log`;
  if (existsSync(logFile)) renameSync(logFile, `${logFile}.old`);
  const log = openSync(logFile, 'a', 0o600);
  const settings = [
    'listen_addresses=',
    `shared_buffers=${cacheMegabytes()}MB`,
    'max_wal_size=4GB',
    `unix_socket_directories="${socketFolder.replaceAll('"', '""')}"`,
    // Details and statements quote rows, and rows hold customers' data.
    'log_error_verbosity=terse',
    'log_min_error_statement=panic',
    'log_checkpoints=off',
    // Compiling a plan costs more than any of Licet's queries.
    'jit=off',
    // A request that has given up waiting for a lock also gives up its connection.
    'client_connection_check_interval=2s',
  ];
  const { LICET_DATABASE_CONNECTIONS } = readSettings(process.env);
  const connections = processes * (LICET_DATABASE_CONNECTIONS + SPARE_CONNECTIONS);
  if (connections > DEFAULT_CONNECTIONS) settings.push(`max_connections=${connections}`);
  const child = spawn(
    join(cluster.programs, 'postgres'),
    ['-D', cluster.folder, ...settings.flatMap((setting) => ['-c', setting])],
    // Detached, or Ctrl-C would reach it while requests are still being finished.
    { ...spawnOptions(cluster.account), detached: true, stdio: ['ignore', log, log] },
  );
  closeSync(log);
  const requestStop = (): void => void child.kill('SIGINT');
  process.once('exit', requestStop);

  let ended: string | undefined;
  const exited = new Promise<string>((resolve) => {
    child.once('error', (error) => resolve(error.message));
    child.once('exit', () => resolve(lastComplaint(logFile)));
  }).then((reason) => {
    ended = reason;
    process.off('exit', requestStop);
  });

  while (readPidFile(cluster)?.status !== 'ready') {
    if (ended !== undefined) throw new Error(`PostgreSQL did not start: ${ended} (${logFile})`);
    await sleep(POLL_MS);
  }
  return {
    exited,
    async stop() {
      // SIGTERM waits for connections that are closing anyway; SIGINT ends the rest.
      child.kill('SIGTERM');
      const impatience = setTimeout(requestStop, GOODBYE_MS);
      await exited;
      clearTimeout(impatience);
    },
  };
}

/**
 * A Licet that was killed leaves its PostgreSQL running, and a power cut leaves a process id that
 * may be anyone's by now. Only the holder of the data directory's lock gets here.
 */
async function clearLeftovers(cluster: Cluster, socketFolder: string): Promise<void> {
  const pid = readPidFile(cluster)?.pid;
  if (pid && isServerOf(cluster, pid)) {
    interrupt(pid);
    while (isServerOf(cluster, pid)) await sleep(POLL_MS);
  }
  if (await isListening(join(socketFolder, SOCKET_NAME))) {
    throw new Error(`Another PostgreSQL is running in ${cluster.folder}. Stop it first.`);
  }
  rmSync(join(cluster.folder, 'postmaster.pid'), { force: true });
  rmSync(join(socketFolder, `${SOCKET_NAME}.lock`), { force: true });
}

/** An eighth of the machine's or the container's memory. It is taken only as the data needs it. */
function cacheMegabytes(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(2048, Math.max(128, Math.floor(bytes / 8 / 2 ** 20)));
}

function isServerOf({ folder }: Cluster, pid: number): boolean {
  const command =
    process.platform === 'linux'
      ? readIfPresent(`/proc/${pid}/cmdline`).replaceAll('\0', ' ')
      : spawnSync('ps', ['-ww', '-o', 'command=', '-p', `${pid}`], { encoding: 'utf8' }).stdout;
  return command.includes(`postgres -D ${folder} `);
}

function interrupt(pid: number): void {
  try {
    process.kill(pid, 'SIGINT');
  } catch (error) {
    if (!hasCode(error, 'ESRCH')) throw error;
  }
}

function readPidFile({ folder }: Cluster): { pid: number; status?: string } | undefined {
  const lines = readIfPresent(join(folder, 'postmaster.pid')).split('\n');
  return lines[0] ? { pid: Number(lines[0]), status: lines[7]?.trim() } : undefined;
}

function lastComplaint(logFile: string): string {
  const lines = readIfPresent(logFile).trim().split('\n');
  const line = lines.findLast((text) => /FATAL|PANIC/.test(text)) ?? lines.at(-1) ?? '';
  return line.replace(/^.*(FATAL|PANIC):\s+/, '');
}

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ESRCH')) return '';
    throw error;
  }
}
