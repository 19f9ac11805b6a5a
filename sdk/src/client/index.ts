export { LicenseError, type ClientVerdict, type Problem } from '../engine';
export type { Device, DeviceInput } from '../session/device';
export type { LicenseOptions } from '../session/options';
export { storedInstanceId } from '../session/stored-id';
export type { LicenseEvents } from './events';
export { fetchLicenseFile, type FetchedFile } from './fetch-license-file';
export type { Lease, LeaseEvents } from './lease';
export { LicenseClient, type ConsumeOptions } from './license-client';
export type { LicenseClientOptions } from './options';
