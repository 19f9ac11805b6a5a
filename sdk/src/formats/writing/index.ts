// What the server and the issuer need to write other vendors' files. Not an entry of the published package.
export { FormatError } from '../format-error';
export { FORMAT_NAMES, OTHER_FORMATS, type FormatName, type OtherFormat } from '../formats';
export { generateFormatKey, writeLicense, type FormatKey } from '../write-license';
