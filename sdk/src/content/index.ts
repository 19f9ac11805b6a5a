// What the server shares with the SDK. Not an entry of the published package.
export * from '../core/content-format';
export { contentPathFault } from './path';
export { keyFromLicenseKey } from '../exchange/envelope';
