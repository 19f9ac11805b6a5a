// A workbook stores 123 where Excel shows 00123, and 2.2999999999999998 where it shows 2.3.
import { DAY_MS } from '@licet/sdk/core';
import { format, isDateFormat, isValidFormat } from 'numfmt';
import { readXml, type Archive } from './zipped-xml';

/** Gives the text of a number in the cell style with this index. */
export type ShowNumber = (value: number, style: number) => string;

/** Those that a workbook names by number alone (ECMA-376, 18.8.30), as far as they differ here. */
const BUILT_IN: Record<number, string> = {
  ...{ 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00' },
  ...Object.fromEntries([14, 15, 16, 17, 22].map((id) => [id, 'yyyy-mm-dd'])),
};

/** Excel's own limits. */
const [MOST_STYLES, LONGEST_FORMAT, LAST_DAY] = [65_490, 255, 2_958_465];

async function readFormats(archive: Archive, part: string): Promise<(string | undefined)[]> {
  const formats = new Map(Object.entries(BUILT_IN));
  const styles: (string | undefined)[] = [];
  let section = '';
  await readXml(archive, part, {
    open(name, { numFmtId = '', formatCode = '' }) {
      if (/^(numFmts|cellStyleXfs|cellXfs|dxfs)$/.test(name)) section = name;
      if (name === 'numFmt' && section === 'numFmts' && formats.size < MOST_STYLES)
        formats.set(numFmtId, formatCode.slice(0, LONGEST_FORMAT));
      if (name === 'xf' && section === 'cellXfs' && styles.length < MOST_STYLES)
        styles.push(formats.get(numFmtId));
    },
  });
  return styles;
}

/** Dates come in one form whatever their format, so that day and month are never in doubt. */
function showDate(days: number, dayZero: number): string {
  const time = new Date(dayZero + Math.round(days * DAY_MS)).toISOString();
  return Number.isInteger(days) ? time.slice(0, 10) : time;
}

export async function readNumberStyles(
  archive: Archive,
  part: string | undefined,
  dialect: { dayZero: number },
): Promise<ShowNumber> {
  const styles = part ? await readFormats(archive, part) : [];
  return (value, style) => {
    // A spreadsheet keeps 15 digits. The exponent shows that the rest are lost.
    if (Math.abs(value) >= 1e15) return value.toExponential();
    const code = styles[style];
    const plain = String(Number(value.toPrecision(15)));
    // General would shorten a key of twelve digits to fit its column.
    if (!code || /^(general|@)$/i.test(code) || !isValidFormat(code)) return plain;
    if (!isDateFormat(code)) return format(code, value).trim();
    return value >= 1 && value <= LAST_DAY ? showDate(value, dialect.dayZero) : plain;
  };
}
