import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { CsvError, parse, type Options } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { DAY_ZERO } from '../cells/dialect';
import { Fault } from '../fault';
import { IMPORT_LIMITS, MIB } from '../limits';
import { detectEncoding } from './encoding';
import { countKnownHeaders, HEADER_SEARCH_ROWS } from './header';
import type { Line, Sheet } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];

/** Small, so that parsing one piece never keeps the process from its other work for long. */
const PIECE_BYTES = 16_384;

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
  trim: true,
  max_record_size: IMPORT_LIMITS.rowBytes,
  // Beyond this, separators count as text, and so against the size of the row.
  ignore_last_delimiters: IMPORT_LIMITS.columns,
};

/** The one that gives the most known headers, or else the most columns. */
function delimiterOf(head: string): string {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(head)?.[1];
  if (declared) return declared;
  const scored = DELIMITERS.map((delimiter) => {
    const options = {
      ...LENIENT,
      delimiter,
      skip_records_with_error: true,
      to: HEADER_SEARCH_ROWS,
    };
    const rows = parseAll(head, options);
    const widths = rows.map((cells) => cells.length).sort((a, b) => a - b);
    const known = Math.max(0, ...rows.map(countKnownHeaders));
    return { delimiter, known, width: widths[widths.length >> 1] ?? 0 };
  });
  return scored.sort((a, b) => b.known - a.known || b.width - a.width)[0]?.delimiter ?? ',';
}

function explain(error: CsvError): Fault {
  const row = Number(error.records) + Number(error.empty_lines) + 1;
  return error.code === 'CSV_MAX_RECORD_SIZE'
    ? new Fault(
        `This row is longer than ${IMPORT_LIMITS.rowBytes / MIB} MiB, or has a quote that never closes.`,
        { row },
      )
    : new Fault('This row has a quote that does not close at the end of its cell.', { row });
}

async function* linesOf(path: string, encoding: string, delimiter: string): AsyncIterable<Line> {
  const parser = parse({ ...LENIENT, delimiter, info: true });
  const bytes = createReadStream(path, { highWaterMark: PIECE_BYTES });
  // Whatever fails on the way fails the parser too, and is thrown below.
  pipeline(bytes, iconv.decodeStream(encoding), parser, () => {});
  try {
    for await (const { record, info } of parser) {
      const row = info.records + info.empty_lines;
      if (row > IMPORT_LIMITS.rows)
        throw new Fault(`A file has at most ${IMPORT_LIMITS.rows} rows.`);
      const cells = record.map((cell: string) => cell.trim());
      if (cells.some(Boolean)) yield { row, cells };
    }
  } catch (error) {
    throw error instanceof CsvError ? explain(error) : error;
  }
}

export async function openCsv(path: string, head: Buffer, given?: string): Promise<Sheet> {
  const { encoding, certain } = given
    ? { encoding: given, certain: true }
    : await detectEncoding(path, head);
  const delimiter = delimiterOf(iconv.decode(head, encoding));
  return {
    detectedEncoding: certain ? undefined : encoding,
    dialect: { decimalMark: delimiter === ';' ? ',' : '.', dayZero: DAY_ZERO[1900], sparse: false },
    lines: () => linesOf(path, encoding, delimiter),
  };
}
