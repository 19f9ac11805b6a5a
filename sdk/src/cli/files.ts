import { isUtf8 } from 'node:buffer';
import { createReadStream, existsSync } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { MAX_FILE_MEBIBYTES } from '../file/decode-text';
import { decodeUnicode, utf16Order } from '../file/decode-unicode';
import type { Report } from './command';

/** Reads a file, or standard input for `-`. It stops just past the size that any reader accepts. */
export async function readInput(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  if (path !== '-' && (await stat(path)).isDirectory()) throw new Error(`${path} is a folder.`);
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_FILE_MEBIBYTES * 2 ** 20) break;
  }
  return Buffer.concat(chunks);
}

/** A code page is never guessed: no signature would show that the guess was wrong. */
export async function readText(path: string): Promise<string> {
  const bytes = await readInput(path);
  if (isUtf8(bytes) || utf16Order(bytes)) return decodeUnicode(bytes);
  throw new TypeError(
    `${path} is not text in UTF-8 or UTF-16. Save it as UTF-8, and a key as PEM.`,
  );
}

/** No form of key has a dot in it but JSON, so one with a dot is taken as a path even if it is wrong. */
export function readPublicKeys(given: string[] = []): Promise<string[]> {
  const isPath = (text: string): boolean => existsSync(text) || /^[^{[]*\./.test(text);
  return Promise.all(given.map((text) => (isPath(text) ? readText(text) : text)));
}

interface Destination {
  out: string;
  force?: boolean;
}

/** Writes the file that a command has made, or prints it. */
export async function deliver(
  file: string,
  { out, force }: Destination,
  next: string,
  facts: object = {},
): Promise<Report> {
  if (out === '-') return { text: '', verbatim: file, json: { file, ...facts } };
  await writeFile(out, file, { flag: force ? 'w' : 'wx' });
  return { text: `Wrote ${out}. ${next}`, json: { path: out, file, ...facts } };
}
