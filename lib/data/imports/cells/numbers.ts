import { Fault, quoted } from '../fault';

const GROUPED = /^[1-9]\d{0,2}([., '’])\d{3}(\1\d{3})*$/;
const DECIMAL = /^\+?\d+([.,]\d+)?(e[+-]?\d+)?$/i;

/** A whole number, however it is grouped or padded: `1,200`, `1 200`, `25.0`, `2.5E+01`. */
export function readWholeNumber(cell: string, decimalMark: '.' | ','): number {
  const text = cell.normalize('NFKC');
  const whole = text.replace(/[.,]00?$/, '');
  const [grouped, mark, moreGroups] = GROUPED.exec(whole) ?? [];
  if (grouped && mark === decimalMark && !moreGroups && whole === text && text.endsWith('000'))
    throw new Fault(
      `${quoted(cell)} can be ${parseInt(text)} or ${parseInt(text)}000. Write it with digits alone.`,
    );
  if (grouped) return Number(grouped.replace(/\D/g, ''));

  const number = DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!Number.isInteger(number))
    throw new Fault(`${quoted(cell)} is not a whole number of 0 or more.`);
  return number;
}
