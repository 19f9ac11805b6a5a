export type { ClientVerdict } from './client-verdict';
export type { Device, DeviceInput } from './device';
export type { LicenseEvents } from './events';
export type { Lease, LeaseEvents } from './lease';
export { LicenseClient, type ConsumeOptions } from './license-client';
export type { LicenseClientOptions } from './options';
export { LicenseError, type Problem } from './problem';
export { fetchLicenseFile, type FetchedFile } from './fetch-license-file';
