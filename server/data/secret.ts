import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterFolder } from '../database/cluster';

const SHORTEST_SECRET = 32;

/** The secret kept in the data directory. One is generated only while there is no database yet. */
export function storedSecret(dataDirectory: string): string {
  const file = join(dataDirectory, 'secret');
  if (!existsSync(file)) {
    if (existsSync(clusterFolder(dataDirectory))) {
      throw new Error(
        `The database's keys are encrypted under a secret that is missing. Set LICET_SECRET to it, or put back ${file}.`,
      );
    }
    const draft = `${file}.draft`;
    writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, {
      mode: 0o600,
      flush: true,
    });
    renameSync(draft, file);
  }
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
