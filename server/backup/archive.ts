// A backup file is one line that names the format, then a gzip stream of sections. A section is a
// run of frames (four bytes of length, then as many bytes) that ends with an empty frame.
import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { pipeline as connect } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { hasCode, reasonOf } from '../system-error';

const FORMAT = 1;
const FIRST_LINE = `Licet backup ${FORMAT}\n`;
const LENGTH_BYTES = 4;
const LONGEST_FRAME = 64 * 1024 * 1024;

export type Section = AsyncIterable<Buffer> | Buffer[];

async function* framesOf(sections: AsyncIterable<Section>): AsyncIterable<Buffer> {
  for await (const section of sections) {
    for await (const chunk of section) {
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32BE(chunk.length);
      if (chunk.length > 0) yield Buffer.concat([length, chunk]);
    }
    yield Buffer.alloc(LENGTH_BYTES);
  }
}

async function* withFirstLine(rest: AsyncIterable<Buffer>): AsyncIterable<Buffer | string> {
  yield FIRST_LINE;
  yield* rest;
}

/** The file gets its name only once it is whole and on disk. */
export async function writeArchive(path: string, sections: AsyncIterable<Section>): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const file = createWriteStream(draft, { mode: 0o600, flush: true });
    await pipeline(framesOf(sections), createGzip({ level: 3 }), withFirstLine, file);
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`No backup was written to ${path}: ${reasonOf(cause)}.`, { cause });
  }
}

export function damaged(path: string, cause?: unknown): Error {
  const fault = hasCode(cause, 'Z_BUF_ERROR') ? 'cut off' : 'damaged';
  return new Error(`The backup ${path} is ${fault}. Copy it again, as a binary file.`, { cause });
}

async function checkFirstLine(path: string): Promise<void> {
  if (!(await stat(path).catch(() => undefined))?.isFile())
    throw new Error(`There is no file ${path}.`);
  const start = (await buffer(createReadStream(path, { end: 63 }))).toString('latin1');
  if (start.startsWith(FIRST_LINE)) return;
  if (start === '') throw new Error(`${path} is empty.`);
  const format = /Licet backup (\d+)/.exec(start.replaceAll('\0', ''))?.[1];
  if (!format) throw new Error(`${path} is not a file that "licet backup" wrote.`);
  if (Number(format) <= FORMAT) throw damaged(path);
  throw new Error(`The backup ${path} was made by a newer Licet. Upgrade Licet.`);
}

async function* readFrames(path: string): AsyncGenerator<Buffer> {
  await checkFirstLine(path);
  const file = createReadStream(path, { start: FIRST_LINE.length });
  let rest = Buffer.alloc(0);
  try {
    // An error of either stream reaches this loop. The checksum is compared as the stream ends.
    for await (const chunk of connect(file, createGunzip({ chunkSize: 1 << 16 }), () => {})) {
      rest = Buffer.concat([rest, chunk]);
      while (rest.length >= LENGTH_BYTES) {
        const end = LENGTH_BYTES + rest.readUInt32BE();
        if (end > LONGEST_FRAME) throw new RangeError('A frame is too long.');
        if (end > rest.length) break;
        yield rest.subarray(LENGTH_BYTES, end);
        rest = rest.subarray(end);
      }
    }
  } catch (cause) {
    throw damaged(path, cause);
  }
}

export interface ArchiveReader {
  /** The next section, which has to be read to its end. */
  section(): AsyncIterable<Buffer>;
  /** Throws unless the file ends here, and all that was read is as it was written. */
  end(): Promise<void>;
}

export function readArchive(path: string): ArchiveReader {
  const frames = readFrames(path);
  return {
    async *section() {
      for (;;) {
        const { done, value } = await frames.next();
        if (done) throw damaged(path);
        if (value.length === 0) return;
        yield value;
      }
    },
    async end() {
      if (!(await frames.next()).done) throw damaged(path);
    },
  };
}
