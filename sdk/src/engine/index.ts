// What an app knows of its license, and what follows from that. Pure: no I/O, no clock, no chance.
export * from './problem';
export * from './schedule';
export * from './state';
export * from './time';
export * from './transition';
export * from './verdict';
