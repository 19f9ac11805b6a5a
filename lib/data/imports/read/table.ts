import { open } from 'node:fs/promises';
import { matchColumns } from '../columns/match-columns';
import { Fault, quoted } from '../fault';
import type { ImportOptions } from '../options';
import { openCsv } from './csv';
import { readHeader, type Header } from './header';
import type { Sheet } from './sheet';
import { sheetsOf } from './xlsx';
import { openArchive } from './zipped-xml';

const HEAD_BYTES = 16_384;

export interface Table {
  sheet: Sheet;
  header: Header;
  /** The names of further sheets that look as if they held licenses too. */
  passedOver: string[];
}

async function readHead(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(HEAD_BYTES) });
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The sheet that was asked for, or else the first with a column of keys. */
async function tableAmong(sheets: Sheet[], options: ImportOptions): Promise<Table> {
  const named = sheets.filter(({ name }) => !options.sheet || name === options.sheet);
  if (options.sheet && named.length === 0)
    throw new Fault(`This file has no sheet ${quoted(options.sheet)}.`);

  const filled: Sheet[] = [];
  const withKeys: Sheet[] = [];
  for (const sheet of named) {
    const header = await readHeader(sheet);
    if (header) filled.push(sheet);
    matchColumns(header?.columns ?? []);
    if (header?.columns.some(({ field, example }) => field === 'license_key' && example))
      withKeys.push(sheet);
  }
  const sheet = withKeys[0] ?? filled[0];
  const header = sheet && (await readHeader(sheet));
  if (!header) throw new Fault('This file is empty.');
  return { sheet, header, passedOver: withKeys.slice(1).map(({ name = '' }) => name) };
}

/** Finds the table of licenses in a file. Its first bytes say what it is, never its name. */
export async function withTable<T>(
  path: string,
  options: ImportOptions,
  work: (table: Table) => Promise<T>,
): Promise<T> {
  const head = await readHead(path);
  const signature = head.toString('hex', 0, 4);
  if (signature === 'd0cf11e0')
    throw new Fault(
      'This workbook is in the old xls format, or has a password. Save it as xlsx or CSV.',
    );
  if (signature !== '504b0304')
    return work(await tableAmong([await openCsv(path, head, options.encoding)], options));

  const archive = await openArchive(path);
  try {
    return await work(await tableAmong(await sheetsOf(archive), options));
  } finally {
    archive.zip.close();
  }
}
