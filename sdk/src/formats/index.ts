export { FormatError } from './format-error';
export { FORMAT_NAMES, OTHER_FORMATS, type FormatName, type OtherFormat } from './formats';
export { inspectFile, type Inspection, type InspectOptions } from './inspect-file';
export { readLicense, type ReadLicenseOptions } from './read-license';
export { generateFormatKey, writeLicense, type FormatKey } from './write-license';
