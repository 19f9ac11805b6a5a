import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { RESERVED_NAME } from '../../content/path';
import { replaceFile, unlessMissing } from '../private-file';
import { digestOf, type Mark } from './mark';

interface Entry {
  marks: Mark[];
  /** Of a write that was begun. If the file has this digest, it went through. */
  pending?: { sha256: string; marks: Mark[] };
}

function readEntries(text: string): Map<string, Entry> {
  try {
    const entries = new Map<string, Entry>(JSON.parse(text));
    const marks = [...entries.values()].flatMap(({ marks, pending }) => [
      ...marks,
      ...(pending?.marks ?? []),
    ]);
    const isSound = ({ start, length, resaved = [] }: Mark): boolean =>
      start >= 0 && length >= 0 && resaved.every((look) => look.length >= 0);
    return marks.every(isSound) ? entries : new Map();
  } catch {
    return new Map();
  }
}

/** A folder's record of which stretches of its files are content. It holds none of the content. */
export class Ledger {
  private constructor(
    private readonly path: string,
    private readonly entries: Map<string, Entry>,
  ) {}

  /** One that is missing or damaged is begun afresh. */
  static async open(root: string): Promise<Ledger> {
    const path = join(root, `${RESERVED_NAME}.json`);
    return new Ledger(path, readEntries((await unlessMissing(readFile(path, 'utf8'))) ?? '[]'));
  }

  marksOf(name: string, file: Uint8Array): Mark[] {
    const { marks = [], pending } = this.entries.get(name) ?? {};
    return pending?.sha256 === digestOf(file) ? pending.marks : marks;
  }

  async keep(name: string, entry: Entry): Promise<void> {
    if (JSON.stringify(this.entries.get(name)) === JSON.stringify(entry)) return;
    this.entries.set(name, entry);
    await replaceFile(this.path, JSON.stringify([...this.entries]));
  }
}
