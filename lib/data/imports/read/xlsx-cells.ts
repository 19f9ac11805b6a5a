import { Fault } from '../fault';
import { IMPORT_LIMITS } from '../limits';
import type { Line } from './sheet';
import type { ShowNumber } from './xlsx-numbers';
import { readXml, walkXml, type Archive, type XmlVisitor } from './zipped-xml';

/** Gathers the text in `<t>` and `<v>`, but not a Japanese cell's reading aid. */
function textGatherer(): Required<XmlVisitor> & { take(): string } {
  let text = '';
  let inValue = false;
  let inAid = false;
  const track = (name: string, inside: boolean): void => {
    if (name === 't' || name === 'v') inValue = inside;
    if (name === 'rPh') inAid = inside;
  };
  return {
    open: (name) => track(name, true),
    close: (name) => track(name, false),
    text(piece) {
      if (inValue && !inAid) text += piece;
      if (text.length > IMPORT_LIMITS.rowBytes) throw new Error('a cell is too long');
    },
    take() {
      const taken = text.replace(/_x([0-9A-F]{4})_/g, (_, hex) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
      text = '';
      return taken.trim();
    },
  };
}

export async function readSharedStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = textGatherer();
  await readXml(archive, part, {
    ...gatherer,
    close: (name) => (name === 'si' ? strings.push(gatherer.take()) : gatherer.close(name)),
  });
  return strings;
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  const letters = [...reference.replace(/\d+$/, '')];
  return letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** What the whole workbook has for its cells to refer to. */
export interface SharedParts {
  strings: string[];
  showNumber: ShowNumber;
}

interface Cell {
  column: number;
  type: string;
  style: number;
  isFormula: boolean;
}

function cellText({ type, style, isFormula }: Cell, value: string, shared: SharedParts): string {
  if (type === 's') return value && (shared.strings[Number(value)] ?? '#REF!');
  if (type === 'b') return value && (value === '0' ? 'FALSE' : 'TRUE');
  if (type !== 'n') return value;
  // Read as empty, a formula that was never worked out would mean "never expires".
  if (value === '') return isFormula ? '#VALUE!' : '';
  return Number.isFinite(+value) ? shared.showNumber(+value, style) : value;
}

export async function* readLines(
  archive: Archive,
  part: string,
  shared: SharedParts,
): AsyncIterable<Line> {
  const gathered: Line[] = [];
  const gatherer = textGatherer();
  let line: Line = { row: 0, cells: [] };
  let cell: Cell = { column: -1, type: 'n', style: 0, isFormula: false };
  let length = 0;

  function open(name: string, attributes: Record<string, string>): void {
    const { r: reference, t: type = 'n', s: style = 0 } = attributes;
    if (name === 'row') {
      line = { row: Math.max(Number(reference) || 0, line.row + 1), cells: [] };
      cell.column = -1;
      length = 0;
      if (line.row > IMPORT_LIMITS.rows)
        throw new Fault(`A file has at most ${IMPORT_LIMITS.rows} rows.`);
    } else if (name === 'c') {
      cell = {
        column: reference ? columnOf(reference) : cell.column + 1,
        type,
        style: +style,
        isFormula: false,
      };
      if (!(cell.column >= 0 && cell.column < IMPORT_LIMITS.columns))
        throw new Error('a cell lies outside the sheet');
    } else if (name === 'f') cell.isFormula = true;
    else gatherer.open(name, attributes);
  }

  function close(name: string): void {
    if (name === 'c') {
      const text = cellText(cell, gatherer.take(), shared);
      if (text) line.cells[cell.column] = text;
      length += text.length;
      if (length > IMPORT_LIMITS.rowBytes) throw new Error(`row ${line.row} is too long`);
    } else if (name === 'row' && line.cells.length > 0) gathered.push(line);
    else gatherer.close(name);
  }

  const visitor = { open, close, text: gatherer.text };
  const { sheetBytes } = IMPORT_LIMITS.workbook;
  for await (const { row, cells } of walkXml(archive, part, visitor, gathered, sheetBytes))
    yield { row, cells: Array.from(cells, (text) => text ?? '') };
}
