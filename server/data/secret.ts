import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterFolder } from '../database/cluster';

const SHORTEST_SECRET = 32;

const secretFile = (dataDirectory: string): string => join(dataDirectory, 'secret');

export function hasStoredSecret(dataDirectory: string): boolean {
  return existsSync(secretFile(dataDirectory));
}

/** The secret kept in the data directory. One is generated only while there is no database yet. */
export function storedSecret(dataDirectory: string): string {
  const file = secretFile(dataDirectory);
  if (!existsSync(file)) {
    if (existsSync(clusterFolder(dataDirectory))) {
      throw new Error(
        `The database's keys are encrypted under a secret that is missing. Set LICET_SECRET to it, or put back ${file}.`,
      );
    }
    writeSecret(file);
  }
  return readSecret(file);
}

/**
 * Puts a new secret in the place of the stored one, and returns the file's path. The new one is on
 * disk before the database may `adopt` it, and a call after an interruption goes on with that one.
 */
export async function replaceStoredSecret(
  dataDirectory: string,
  chosen: string | undefined,
  adopt: (secret: string) => Promise<void>,
): Promise<string> {
  const file = secretFile(dataDirectory);
  const next = `${file}.next`;
  if (!existsSync(next)) writeSecret(next, chosen);
  const secret = readSecret(next);
  if (chosen && chosen.trim() !== secret)
    throw new Error(`A change to the secret in ${next} is unfinished. Unset LICET_NEW_SECRET.`);
  await adopt(secret);
  renameSync(next, file);
  return file;
}

function writeSecret(file: string, secret = randomBytes(32).toString('base64url')): void {
  const draft = `${file}.draft`;
  writeFileSync(draft, `${secret}\n`, { mode: 0o600, flush: true });
  renameSync(draft, file);
}

function readSecret(file: string): string {
  const secret = readText(file).trim();
  if (secret.length < SHORTEST_SECRET) {
    throw new Error(`${file} holds no whole secret. Restore it, or set LICET_SECRET.`);
  }
  return secret;
}

/** A secret put back by hand may have been saved with a byte-order mark, or as UTF-16. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  const mark = bytes.subarray(0, 2).toString('hex');
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
