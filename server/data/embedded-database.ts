import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataDirectory } from './directory';
import { isListening, shortPathTo } from '../local-socket';
import { reasonOf } from '../system-error';
import { handOver } from '../database/account';
import { type Cluster, clusterFolder, DATABASE_USER, prepareCluster } from '../database/cluster';
import { withConnection } from '../database/connect';
import { type Postmaster, SOCKET_NAME, startPostmaster } from '../database/postmaster';
import { choosePrograms } from '../database/programs';

const DATABASE_NAME = 'licet';
const SOCKET_FOLDER = 'socket';
const RESTART_PAUSE_MS = 1000;

export interface EmbeddedDatabase {
  url: string;
  stop(): Promise<void>;
}

function urlOf(socketFolder: string, name: string): string {
  return `postgresql://${DATABASE_USER}@localhost:5432/${name}?host=${encodeURIComponent(socketFolder)}&sslmode=disable`;
}

/** The address of the database that a running Licet has started in this data directory, if one has. */
export async function findRunningDatabase(dataDirectory: string): Promise<string | undefined> {
  const socketFolder = join(shortPathTo(dataDirectory), SOCKET_FOLDER);
  const running = await isListening(join(socketFolder, SOCKET_NAME));
  return running ? urlOf(socketFolder, DATABASE_NAME) : undefined;
}

/** Runs PostgreSQL in the data directory, on a socket that admits this process's user alone. */
export async function startEmbeddedDatabase(
  { path, shortPath, account }: DataDirectory,
  warn: (message: string) => void,
  processes = 1,
): Promise<EmbeddedDatabase> {
  const programs = choosePrograms(path, account, console.log);
  const cluster: Cluster = { folder: clusterFolder(path), programs, account };
  await prepareCluster(cluster);

  const socketFolder = join(shortPath, SOCKET_FOLDER);
  mkdirSync(socketFolder, { recursive: true });
  chmodSync(socketFolder, 0o700);
  handOver(account, socketFolder);

  const stop = await supervise(() => startPostmaster(cluster, socketFolder, processes), warn);
  try {
    await createDatabaseOnce(urlOf(socketFolder, 'postgres'));
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: urlOf(socketFolder, DATABASE_NAME), stop };
}

/** Starts the server, and again whenever it dies, until the returned function is called. */
async function supervise(
  start: () => Promise<Postmaster>,
  warn: (message: string) => void,
): Promise<() => Promise<void>> {
  let postmaster = await start();
  let wanted = true;
  const supervision = (async () => {
    await postmaster.exited;
    while (wanted) {
      warn('The embedded database stopped. Starting it again.');
      try {
        postmaster = await start();
        await (wanted ? postmaster.exited : postmaster.stop());
      } catch (error) {
        warn(reasonOf(error));
        await sleep(RESTART_PAUSE_MS);
      }
    }
  })();
  return async () => {
    wanted = false;
    await Promise.all([postmaster.stop(), supervision]);
  };
}

function createDatabaseOnce(serverUrl: string): Promise<void> {
  return withConnection(serverUrl, async (client) => {
    const found = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE_NAME]);
    if (!found.rowCount) await client.query(`CREATE DATABASE ${DATABASE_NAME}`);
  });
}
