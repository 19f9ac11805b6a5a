// What passes between the server and a machine with no network. Not an entry of the published package.
export { MAX_RELAY_SEATS } from './claims';
export * from './envelope';
export * from './read-exchange-file';
export * from './write-exchange-file';
