// An xlsx workbook is a zip of XML parts. Nothing here holds more than a piece of one at a time.
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Fault } from '../fault';
import { IMPORT_LIMITS, MIB } from '../limits';

const { workbook: LIMITS, rowBytes } = IMPORT_LIMITS;

export interface Archive {
  zip: ZipFile;
  /** By name, in lower case. */
  parts: Map<string, Entry>;
}

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

function unreadable(error: unknown): Fault {
  if (error instanceof Fault) return error;
  return new Fault(`This workbook is damaged (${error instanceof Error ? error.message : error}).`);
}

export async function openArchive(path: string): Promise<Archive> {
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false });
    if (zip.entryCount > LIMITS.parts)
      throw new Fault(`This workbook has more than ${LIMITS.parts} parts.`);
    const parts = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
    return { zip, parts };
  } catch (error) {
    zip?.close();
    throw unreadable(error);
  }
}

/** Judged by the size that a part declares, which the zip reader then holds it to. */
function refuseBomb({ uncompressedSize, compressedSize }: Entry, maxBytes: number): void {
  if (uncompressedSize > Math.min(maxBytes, MIB + compressedSize * LIMITS.compression))
    throw new Fault(
      `This workbook unpacks to ${Math.ceil(uncompressedSize / MIB)} MiB, too much to read. Save the sheet as CSV.`,
    );
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Walks a part, and after each piece of it passes on what the visitor has put in `gathered`. */
export async function* walkXml<T>(
  { zip, parts }: Archive,
  name: string,
  visitor: XmlVisitor,
  gathered: T[],
  maxBytes: number,
): AsyncGenerator<T> {
  const entry = parts.get(name.toLowerCase());
  if (!entry) throw new Fault('This is not an xlsx workbook. Save it as xlsx or CSV.');
  refuseBomb(entry, maxBytes);

  const parser = new SaxesParser();
  let depth = 0;
  let sinceTag = 0;
  parser.on('opentag', (tag) => {
    if (++depth > LIMITS.nesting) throw new Error('it is nested too deeply');
    sinceTag = 0;
    visitor.open?.(localName(tag.name), tag.attributes);
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close?.(localName(tag.name));
  });

  try {
    for await (const piece of (await zip.openReadStreamPromise(entry)).setEncoding('utf8')) {
      sinceTag += piece.length;
      if (sinceTag > rowBytes) throw new Error(`a cell is longer than ${rowBytes / MIB} MiB`);
      parser.write(piece);
      yield* gathered.splice(0);
    }
    parser.close();
  } catch (error) {
    throw unreadable(error);
  }
}

export async function readXml(archive: Archive, name: string, visitor: XmlVisitor): Promise<void> {
  // With nothing gathered, the walk never pauses.
  await walkXml(archive, name, visitor, [], LIMITS.partBytes).next();
}
