// The rules and formats that the server shares with the SDK. Not an entry of the published package.
export * from './app';
export * from './armour';
export * from './codes';
export * from './domain';
export * from './evaluate';
export * from './hardware';
export * from './license-key';
export * from './product';
export * from './signed-formats';
export * from './terms';
export * from './time';
export * from './version';
export { isVersionRange } from './version-range';
