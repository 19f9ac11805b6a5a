import { utf8 } from '../src/keys';

export type PassOn = (file: string) => string | Uint8Array | ArrayBuffer;

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  text.split('').forEach((unit, at) => view.setUint16(at * 2, unit.charCodeAt(0), littleEndian));
  return new Uint8Array(view.buffer);
}

const crlf = (file: string): string => file.replaceAll('\n', '\r\n');
const prefixed = (prefix: string, file: string): string => file.replace(/^/gm, prefix);
const bareToken = (file: string): string => file.split('-----')[2]?.replace(/\s/g, '') ?? '';
const hexByte = (mark: string): string =>
  mark.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');

/** The ways in which a license file reaches an app. */
export const PASSED_ON: Record<string, PassOn> = {
  'as it was issued': (file) => file,
  'as bytes': utf8,
  'as an ArrayBuffer': (file) => utf8(file).buffer,
  'with CRLF': crlf,
  'with CR alone': (file) => file.replaceAll('\n', '\r'),
  'with a BOM': (file) => utf8(`\uFEFF${crlf(file)}`),
  'in UTF-16 from Notepad': (file) => utf16(`\uFEFF${crlf(file)}`, true),
  'in big-endian UTF-16': (file) => utf16(`\uFEFF${file}`, false),
  'in UTF-16 without a BOM': (file) => utf16(file, true),
  'in UTF-16 that was read as UTF-8': (file) =>
    new TextDecoder().decode(utf16(`\uFEFF${file}`, true)),
  'in Latin-1': (file) => Uint8Array.from(file, (mark) => mark.charCodeAt(0)),
  'rewrapped through its markers': (file) => file.replaceAll('\n', ' ').replace(/.{13}/g, '$&\n'),
  indented: (file) => prefixed('\t  ', file),
  'quoted twice': (file) => prefixed('> > ', crlf(file)),
  'as a comment': (file) => prefixed('# ', file),
  'with invisible characters': (file) => file.replace(/\w{20}/g, '$&\u200B\u00AD\u00A0'),
  'with dashes set by a word processor': (file) => file.replaceAll('-----', '\u2014\u2013'),
  'in quoted-printable': (file) =>
    file.replace(/[ .]/g, (mark) => `=${hexByte(mark)}`).replace(/.{40}/g, '$&=\r\n'),
  'in HTML mail': (file) =>
    `<div dir="ltr">${prefixed('&gt;&nbsp;', file).replaceAll('\n', '<br />')}</div>`,
  'in rich text': (file) => `{\\rtf1\\ansi ${file.replaceAll('\n', '\\par\r\n')}}`,
  'in a Markdown fence': (file) => `\`\`\`\n${file}\`\`\``,
  'on one line': (file) => file.replaceAll('\n', ' '),
  'with no line breaks at all': (file) => file.replaceAll('\n', ''),
  'with literal \\n': (file) => `LICENSE_FILE="${file.replaceAll('\n', '\\n')}"`,
  "with PowerShell's `r`n": (file) => file.replaceAll('\n', '`r`n'),
  'as JSON inside JSON': (file) => JSON.stringify(JSON.stringify({ file: crlf(file) })),
  'in a URL': encodeURIComponent,
  'in base64, as secrets are kept': (file) =>
    btoa(String.fromCharCode(...utf8(file))).replace(/.{76}/g, '$&\n'),
  'in a letter': (file) =>
    `Dear team,\n\nv2.1 -- costs <5% more.\n\n${file}\n-- \nSales <sales@example.com>`,
  'as its bare token': (file) => `${bareToken(file)}\n`,
};
