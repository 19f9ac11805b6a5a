import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** A number is stored as one, text as a shared string, and `{ xml }` as the inside of its `<c`. */
export type Cell = string | number | { xml: string } | undefined;

export function zip(parts: Record<string, string | Buffer>) {
  const file = new ZipFile();
  for (const [name, content] of Object.entries(parts)) file.addBuffer(Buffer.from(content), name);
  file.end();
  return buffer(file.outputStream);
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The parts of an xlsx workbook with these sheets, laid out as Excel does. */
export function workbookParts(
  sheets: Record<string, Cell[][]>,
  { date1904 = false, formats = [] as string[] } = {},
) {
  const strings: string[] = [];
  function cellXml(cell: Cell, reference: string) {
    if (cell === undefined || cell === '') return '';
    if (typeof cell === 'object') return `<c r="${reference}"${cell.xml}</c>`;
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    const escaped = cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return `<c r="${reference}" t="s"><v>${strings.push(`<si><t>${escaped}</t></si>`) - 1}</v></c>`;
  }
  const rowXml = (cells: Cell[], index: number) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1))).join('')}</row>`;

  const names = Object.keys(sheets);
  const each = (xml: (name: string, index: number) => string) => names.map(xml).join('');
  const worksheets = names.map((name, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet ${MAIN}><sheetData>${sheets[name]!.map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  return {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${LINKS}"><workbookPr date1904="${+date1904}"/><sheets>${each((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, index) => `<Relationship Id="rId${index}" Type="${LINKS}/worksheet" Target="worksheets/sheet${index + 1}.xml"/>`)}<Relationship Id="text" Type="${LINKS}/sharedStrings" Target="sharedStrings.xml"/><Relationship Id="looks" Type="${LINKS}/styles" Target="styles.xml"/></Relationships>`,
    ...Object.fromEntries(worksheets),
    // The style with index 1 has the first of `formats`.
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts>${formats.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`).join('')}</numFmts><cellStyleXfs><xf numFmtId="2"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>${formats.map((_, index) => `<xf numFmtId="${164 + index}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.join('')}</sst>`,
  } as Record<string, string>;
}

export const workbook = (...given: Parameters<typeof workbookParts>) =>
  zip(workbookParts(...given));
