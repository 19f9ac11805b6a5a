import { posix } from 'node:path';
import { DAY_ZERO, type Dialect } from '../cells/dialect';
import type { Sheet } from './sheet';
import { readLines, readSharedStrings } from './xlsx-cells';
import { readNumberStyles } from './xlsx-numbers';
import { readXml, type Archive } from './zipped-xml';

const MOST_SHEETS = 100;

/** The workbook's sheets that are not hidden, in order. */
export async function sheetsOf(archive: Archive): Promise<Sheet[]> {
  const partsById = new Map<string, string>();
  let stringsPart: string | undefined;
  let stylesPart: string | undefined;
  await readXml(archive, 'xl/_rels/workbook.xml.rels', {
    open(_name, { Id = '', Type = '', Target = '' }) {
      const part = posix.resolve('/xl', Target).slice(1);
      if (Type.endsWith('/worksheet')) partsById.set(Id, part);
      if (Type.endsWith('/sharedStrings')) stringsPart = part;
      if (Type.endsWith('/styles')) stylesPart = part;
    },
  });
  const strings = stringsPart ? await readSharedStrings(archive, stringsPart) : [];

  const dialect: Dialect = { decimalMark: '.', dayZero: DAY_ZERO[1900], sparse: true };
  const shared = { strings, showNumber: await readNumberStyles(archive, stylesPart, dialect) };
  const sheets: Sheet[] = [];
  await readXml(archive, 'xl/workbook.xml', {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? ''))
        dialect.dayZero = DAY_ZERO[1904];
      if (name !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = partsById.get(id ?? '');
      if (part && sheets.length < MOST_SHEETS)
        sheets.push({
          name: attributes.name,
          dialect,
          lines: () => readLines(archive, part, shared),
        });
    },
  });
  return sheets;
}
