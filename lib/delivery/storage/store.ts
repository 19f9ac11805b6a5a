import type { Readable } from 'node:stream';

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** A whole upload in a temporary file, with its digests in hexadecimal. */
export interface Received {
  id: string;
  path: string;
  size: number;
  sha1: string;
  sha256: string;
  sha512: string;
}

/** Keeps bytes under the id of their blob. No name that a user chose ever reaches it. */
export interface Store {
  put(received: Received): Promise<void>;
  /** Rejects before it gives any byte if the blob cannot be read. */
  read(id: string, range?: ByteRange): Promise<Readable>;
  remove(id: string): Promise<void>;
}
