export type { FormatName } from './formats';
export { inspectFile, type Inspection, type InspectOptions } from './inspect-file';
export { readLicense, type ReadLicenseOptions } from './read-license';
