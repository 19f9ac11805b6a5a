import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { Fault, quoted } from '../fault';

const SAMPLE_BYTES = 16_384;

const MARKS = { efbbbf: 'utf-8', fffe0000: 'utf-32le', fffe: 'utf-16le', feff: 'utf-16be' };

/** Tried when text does not read well as windows-1252. */
const CODE_PAGES = [
  'windows-1250',
  'windows-1251',
  'macintosh',
  'cp850',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];

/** What text looks like when it is read in the wrong encoding. */
const GARBLE = [
  /[\ufffd\u0080-\u009f\p{Co}]/u,
  // Signs that hardly ever touch a letter, or two signs in a row.
  /\p{L}[¤¦¨¬¯±µ¶¸¹¼½¾÷×†‡ˆ˜‰‚ƒ©§£¥¢³─-◿]|[¤¦¨¬¯±¶¸¼½¾÷×†‡ˆ˜‰£¥¢³─-◿]\p{L}|[^\0-\x7f\p{L}\s\u3000-\u303f]{2}/u,
  // A sign within a run of accented letters, or an opening one at the end of a word.
  /[¡-ÿ]{2}[¡-¿]|[¡-¿][¡-ÿ]{2}|\p{L}[¡¿«]/u,
  // A capital or an opening quote inside a word.
  /\p{L}(?![A-Z])[\p{Lu}„…]\p{Ll}|\p{Ll}(?![A-Z])\p{Lu}|[ÃÂ][^\0-\x7f\p{L}]/u,
  // Another script inside a Latin word, or a word of nothing but accented letters.
  /[a-z][^\P{L}\p{sc=Latin}]+[a-z]|[a-z]\p{sc=Cyrl}|\p{sc=Cyrl}[a-z]|[À-ÿ]{4}|[ｦ-ﾟ]/u,
];

const readsWell = (text: string): boolean => !GARBLE.some((sign) => sign.test(text));

/** UTF-16 without a mark still shows itself: every other byte of an ASCII header is zero. */
function markedEncoding(head: Buffer): string | undefined {
  const hex = head.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => hex.startsWith(mark));
  if (marked) return marked[1];
  if (/^..00..00$/.test(hex)) return 'utf-16le';
  return /^00..00..$/.test(hex) ? 'utf-16be' : undefined;
}

/** The file's first lines that are not UTF-8, and whether others are. */
async function survey(path: string): Promise<{ foreign: Buffer; mixed: boolean }> {
  let foreign = '';
  let mixed = false;
  let rest = '';
  for await (const chunk of createReadStream(path, 'latin1')) {
    const text = rest + chunk;
    // Cut after a line, or else before a character, so that none is split in two.
    const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    rest =
      text.length - end > SAMPLE_BYTES
        ? (/[\xc0-\xff][\x80-\xbf]{0,3}$/.exec(text.slice(-4))?.[0] ?? '')
        : text.slice(end);
    sort(text.slice(0, text.length - rest.length));
    if (foreign.length > SAMPLE_BYTES) break;
  }
  if (foreign.length <= SAMPLE_BYTES) sort(rest);
  return { foreign: Buffer.from(foreign, 'latin1'), mixed };

  function sort(text: string): void {
    for (const line of text.split(/[\r\n]+/).filter((line) => /[\x80-\xff]/.test(line))) {
      if (!isUtf8(Buffer.from(line, 'latin1'))) foreign += `${line}\n`;
      else mixed = true;
    }
  }
}

function codePageOf(sample: Buffer): string | undefined {
  const readingIn = (encoding: string): string => iconv.decode(sample, encoding);
  const likeliest = analyse(sample).find(
    ({ name, confidence }) => confidence >= 90 && iconv.encodingExists(name),
  );
  const usual = [likeliest?.name, 'windows-1252'].find(
    (name) => name && readsWell(readingIn(name)),
  );
  if (usual) return usual;
  const fitting = CODE_PAGES.filter((name) => readsWell(readingIn(name)));
  return new Set(fitting.map(readingIn)).size === 1 ? fitting[0] : undefined;
}

/** A code page is taken only if the text reads well in it. Otherwise the sender is asked. */
export async function detectEncoding(
  path: string,
  head: Buffer,
): Promise<{ encoding: string; certain: boolean }> {
  const marked = markedEncoding(head);
  if (marked) return { encoding: marked, certain: true };
  if (head.subarray(0, 16).some((byte) => byte < 9) || head.toString('latin1', 0, 5) === '%PDF-')
    throw new Fault('This is neither a CSV file nor an xlsx workbook.');

  const { foreign, mixed } = await survey(path);
  if (foreign.length === 0) return { encoding: 'utf-8', certain: true };
  const encoding = codePageOf(foreign);
  if (encoding && !(mixed && encoding === 'windows-1252')) return { encoding, certain: false };

  const example = quoted(
    /[^,;\t\n]{0,25}\ufffd[^,;\t\n]{0,25}/.exec(foreign.toString())?.[0] ?? '',
  );
  if (encoding)
    throw new Fault(
      `This file mixes UTF-8 with another encoding, as in ${example}. Save it again as UTF-8.`,
    );
  throw new Fault(
    `The encoding of this file is unclear, as in ${example}. Name its encoding, or save it as UTF-8.`,
    { option: 'encoding' },
  );
}
