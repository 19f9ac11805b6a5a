import { readFile } from 'node:fs/promises';
import { decodeText } from '../file/decode-text';
import { isObject, parseUntrusted } from '../file/fields';
import { replacePrivateFile, unlessMissing } from '../node/private-file';
import type { LeaseRecord } from './lease-table';

function isLease(value: unknown): value is LeaseRecord {
  if (!isObject(value)) return false;
  return (
    typeof value.id === 'string' && typeof value.device === 'string' && Number.isFinite(value.end)
  );
}

/** The leases on disk. Each write replaces the file whole, and is flushed before it counts. */
export class LeaseFile {
  #lastWrite: Promise<unknown> = Promise.resolve();
  #nextWrite?: Promise<void>;

  constructor(readonly path: string) {}

  /** Gives `undefined` for a damaged file. */
  async load(): Promise<LeaseRecord[] | undefined> {
    const bytes = await unlessMissing(readFile(this.path));
    if (!bytes) return [];
    const leases = parseUntrusted(decodeText(bytes))?.leases;
    return Array.isArray(leases) && leases.every(isLease) ? leases : undefined;
  }

  /** Callers that arrive during a write share the next one. */
  save(current: () => LeaseRecord[]): Promise<void> {
    this.#nextWrite ??= this.#lastWrite.then(() => {
      this.#nextWrite = undefined;
      return replacePrivateFile(this.path, JSON.stringify({ leases: current() }));
    });
    this.#lastWrite = this.#nextWrite.catch(() => undefined);
    return this.#nextWrite;
  }
}
